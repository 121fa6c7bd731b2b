//! What each USFM marker, or USX style, does to the text after it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Book,
    Chapter,
    Verse,
    /// A paragraph, line of poetry, list item or table row of verse text.
    Paragraph,
    /// A paragraph that is not verse text: a header, title, heading, introduction or remark.
    Heading,
    /// A table cell.
    Cell,
    /// A style of some of the text, such as the words of Jesus.
    Character,
    /// One word with attributes, or another style whose `|` starts a value.
    Attributed,
    /// A footnote, cross reference, figure or alternative number, up to its closing marker.
    Aside,
    /// A style within a note.
    NotePart,
    SidebarStart,
    SidebarEnd,
    /// A point in the text, such as the start of an alignment.
    Milestone,
    /// A private marker, or a slip.
    Unknown,
}

pub(super) fn kind(marker: &str) -> Kind {
    if marker.ends_with("-s") || marker.ends_with("-e") {
        return Kind::Milestone;
    }
    // Levels and spans of columns, as in `q2` and `tc1-2`, change nothing here.
    match marker.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-') {
        "id" => Kind::Book,
        "c" => Kind::Chapter,
        "v" => Kind::Verse,
        "p" | "m" | "po" | "pr" | "cls" | "pmo" | "pm" | "pmc" | "pmr" | "pi" | "mi" | "nb" | "pc" | "ph"
        | "phi" | "ps" | "psi" | "b" | "q" | "qr" | "qc" | "qm" | "qd" | "d" | "lh" | "li" | "lf" | "lim"
        | "tr" => Kind::Paragraph,
        "usfm" | "ide" | "sts" | "rem" | "restore" | "h" | "toc" | "toca" | "periph" | "imt" | "is"
        | "ip" | "ipi" | "im" | "imi" | "ipq" | "imq" | "ipr" | "ipc" | "iq" | "ib" | "ili" | "iot"
        | "io" | "iex" | "imte" | "ie" | "mt" | "mte" | "ms" | "mr" | "s" | "sr" | "r" | "sp" | "sd"
        | "qa" | "cl" | "cp" | "cd" | "lit" => Kind::Heading,
        "th" | "thr" | "thc" | "tc" | "tcr" | "tcc" => Kind::Cell,
        "add" | "bk" | "dc" | "nd" | "ord" | "pn" | "png" | "addpn" | "qt" | "sig" | "sls" | "wj" | "em"
        | "bd" | "it" | "bdit" | "no" | "sc" | "sup" | "qs" | "qac" | "litl" | "lik" | "liv" | "ior"
        | "iqt" => Kind::Character,
        "w" | "wg" | "wh" | "wa" | "rb" | "jmp" | "ref" | "k" | "tl" | "wl" | "ta" => Kind::Attributed,
        "f" | "fe" | "ef" | "efe" | "x" | "ex" | "fig" | "rq" | "va" | "vp" | "ca" | "fm" | "cat" | "pro"
        | "ndx" => Kind::Aside,
        "fr" | "ft" | "fq" | "fqa" | "fk" | "fl" | "fw" | "fp" | "fv" | "fdc" | "xo" | "xk" | "xq" | "xt"
        | "xta" | "xop" | "xot" | "xnt" | "xdc" => Kind::NotePart,
        "esb" => Kind::SidebarStart,
        "esbe" => Kind::SidebarEnd,
        "" | "ts" | "pb" | "vid" => Kind::Milestone,
        _ => Kind::Unknown,
    }
}
