use morphflow::formats::read_corpus;

use super::*;

fn read(paths: &[&Path]) -> Loaded<Verse> {
    let paths: Vec<PathBuf> = paths.iter().map(PathBuf::from).collect();
    read_corpus(&paths, &ReadOptions::default()).unwrap()
}

#[test]
fn ids_name_their_file_unless_it_is_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (a, b) = (write(folder.path(), "a.txt", "uno\n\ndos"), write(folder.path(), "sub/a.txt", "tres"));
    assert_eq!(ids_of(&read(&[&a])), ["1", "3"]);
    assert_eq!(ids_of(&read(&[folder.path()])), ["a.txt:1", "a.txt:3", "sub/a.txt:1"]);
    let both = read(&[&a, &b]);
    assert_eq!(texts_of(&both), ["uno", "dos", "tres"]);
    assert_eq!(ids_of(&both)[2], format!("{}:1", b.display()));
}

#[test]
fn a_paratext_project_gives_only_its_books_in_its_code_page() {
    let folder = tempfile::tempdir().unwrap();
    let settings = "<ScriptureText><Encoding>1252</Encoding><Naming PostPart=\"ABC.txt\"/></ScriptureText>";
    write(folder.path(), "Settings.xml", settings);
    write(folder.path(), "42MRKABC.txt", windows_1252(&fixture("story.usfm")));
    write(folder.path(), "42MRKABC.txt.BAK", "\\id MRK\n\\c 1\n\\v 1 backup");
    write(folder.path(), "A7INTABC.txt", "\\id INT\n\\c 1\n\\p introduction");
    write(folder.path(), "autocorrect.txt", "teh-->the");
    write(folder.path(), "PrintDraft/42MRK.SFM", "\\id MRK\n\\c 1\n\\v 1 draft");
    let project = read(&[folder.path()]);
    assert_eq!(texts_of(&project), STORY);
    assert_eq!(project.items[0].id, "MRK 1:1");
}

#[test]
fn what_a_folder_holds_besides_text_is_skipped_with_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "story.eaf", fixture("story.eaf"));
    write(folder.path(), "lexicon.sfm", fixture("verbs.sfm"));
    write(folder.path(), "story.wav", "RIFF\0\0");
    write(folder.path(), "README.txt", "about");
    write(folder.path(), "._story.eaf", "\0\u{5}");
    let verses = read(&[folder.path()]);
    assert_eq!(texts_of(&verses), STORY);
    assert_mentions(warnings_of(&verses), &["skipped 2 file(s)", "lexicon.sfm: skipped"]);
}

#[test]
fn a_file_counts_once_and_a_second_translation_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let first = write(folder.path(), "a.usfm", "\\id MRK\n\\c 1\n\\v 1 uno");
    write(folder.path(), "b.usfm", "\\id MRK\n\\c 1\n\\v 1 otro");
    let verses = read(&[folder.path(), &first]);
    assert_eq!(ids_of(&verses), ["MRK 1:1", "b.usfm:MRK 1:1"]);
    assert_mentions(warnings_of(&verses), &["in the corpus twice", "kept both"]);
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_ends() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "a.txt", "uno");
    std::os::unix::fs::symlink(folder.path(), folder.path().join("again")).unwrap();
    assert_eq!(texts_of(&read(&[folder.path()])), ["uno"]);
}
