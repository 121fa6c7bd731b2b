//! A learning curve as SVG.

use std::fmt::Write;

use crate::Figures;

const WIDTH: f64 = 720.0;
const PANEL_HEIGHT: f64 = 260.0;
const LEFT: f64 = 56.0;
const RIGHT: f64 = WIDTH - 32.0;
/// Told apart by their dashes as well as their colours.
const STROKES: [(&str, &str); 3] = [("#0072b2", "none"), ("#d55e00", "7 4"), ("#009e73", "2 3")];

type Reading = fn(&Figures) -> Option<f64>;

/// Percentages above and slots below, against the number of verses.
pub(crate) fn plot(points: &[Figures]) -> String {
    let shares: [(&str, Reading); 3] = [
        ("cells found in the text, %", |figures| Some(100.0 * figures.coverage)),
        ("macro accuracy, %", |figures| figures.score.map(|score| score.macro_accuracy)),
        ("micro accuracy, %", |figures| figures.score.map(|score| score.micro_accuracy)),
    ];
    let sizes: [(&str, Reading); 2] = [
        ("slots", |figures| Some(figures.slots as f64)),
        ("gold slots", |figures| figures.score.map(|score| score.gold_slots as f64)),
    ];
    let height = 2.0 * PANEL_HEIGHT;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n<title>The tables as the corpus grows</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}{}</svg>\n",
        panel(points, &shares, 0.0),
        panel(points, &sizes, PANEL_HEIGHT)
    )
}

fn panel(points: &[Figures], series: &[(&str, Reading)], offset: f64) -> String {
    let (top, bottom) = (offset + 36.0, offset + PANEL_HEIGHT - 44.0);
    let across = ticks(points.iter().map(|figures| figures.verses as f64));
    let up = ticks(series.iter().flat_map(|(_, read)| points.iter().filter_map(read)));
    let x = |value: f64| LEFT + (RIGHT - LEFT) * value / across[across.len() - 1];
    let y = |value: f64| bottom + (top - bottom) * value / up[up.len() - 1];
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{words}</text>\n")
    };

    let mut svg = text((LEFT + RIGHT) / 2.0, bottom + 34.0, "middle", "verses");
    for &tick in &up {
        let _ = writeln!(svg, "<path d=\"M{LEFT} {:.1}H{RIGHT}\" stroke=\"#ddd\"/>", y(tick));
        svg += &text(LEFT - 8.0, y(tick) + 4.0, "end", &tick.to_string());
    }
    across.iter().for_each(|&tick| svg += &text(x(tick), bottom + 18.0, "middle", &tick.to_string()));
    for (place, ((name, read), (colour, dashes))) in series.iter().zip(STROKES).enumerate() {
        let corner =
            |figures: &Figures| Some(format!("{:.1},{:.1}", x(figures.verses as f64), y(read(figures)?)));
        let corners: Vec<String> = points.iter().filter_map(corner).collect();
        if !corners.is_empty() {
            let stroke =
                format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\"");
            let key = LEFT + 210.0 * place as f64;
            let _ = writeln!(svg, "<polyline points=\"{}\" {stroke}/>", corners.join(" "));
            let _ = writeln!(svg, "<path d=\"M{key} {}h24\" {stroke}/>", top - 18.0);
            svg += &text(key + 30.0, top - 14.0, "start", name);
        }
    }
    svg
}

/// Round numbers from 0 to at least the largest value.
fn ticks(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let largest = values.fold(1.0, f64::max);
    let steps = (0..19).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let step = steps.into_iter().find(|step| step * 6.0 >= largest).unwrap_or(largest);
    (0..=(largest / step).ceil() as u32).map(|index| f64::from(index) * step).collect()
}
