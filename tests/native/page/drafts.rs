//! The editor's drafts: none is lost, whatever else is opened and in however many tabs.

use congestexp::app::editor::{DraftSource, EditorMessage, EditorView, Field};
use congestexp::app::storage::Key;
use congestexp::editor::Template;

use super::editor::{editor, needs, new_draft, type_in};
use super::*;
use crate::support::assert_mentions;

fn title(page: &HeadlessPage) -> &str {
    editor(page).scenario().title.as_deref().unwrap_or_default()
}

fn earlier(page: &HeadlessPage) -> Vec<String> {
    editor(page).earlier_drafts().iter().map(|(draft, _)| draft.label()).collect()
}

#[test]
fn two_tabs_keep_their_own_work() {
    let mut first = new_draft(Template::List);
    type_in(&mut first, Field::Title, "First");
    let mut second = first.new_tab();
    second.send(EditorMessage::Open);
    assert_eq!(title(&second), "First");
    type_in(&mut second, Field::Title, "Second");

    first.reload();
    assert_eq!((title(&first), earlier(&first)), ("First", vec!["Second".into()]));
    second.reload();
    assert_eq!((title(&second), earlier(&second)), ("Second", vec!["First".into()]));
    assert!(editor(&second).earlier_drafts()[0].0.changed_at.is_some());
}

#[test]
fn new_keeps_a_large_draft_and_json_with_a_typo() {
    let mut page = new_draft(Template::List);
    let long_title = "x".repeat(300_000);
    type_in(&mut page, Field::Title, &long_title);
    page.send(EditorMessage::New(DraftSource::Template(Template::AnyK)));
    page.send(EditorMessage::ShowView(EditorView::Json));
    page.send(EditorMessage::TypeJson("{ typo".into()));
    page.send(EditorMessage::New(DraftSource::OpenScenario));
    page.reload();

    let index = earlier(&page).iter().position(|label| *label == "Untitled").unwrap();
    page.send(EditorMessage::New(DraftSource::Shelf(index)));
    assert_eq!((editor(&page).view, &*editor(&page).json), (EditorView::Json, "{ typo"));
    page.send(EditorMessage::New(DraftSource::Shelf(0)));
    assert_eq!(title(&page), long_title);
}

#[test]
fn a_draft_that_the_browser_has_no_room_for_stays_in_the_list_and_that_is_said() {
    let mut page = new_draft(Template::List);
    page.is_database_full = true;
    type_in(&mut page, Field::Title, "Exam");
    assert_mentions(&needs(&page), &["no room to keep this draft"]);
    page.send(EditorMessage::New(DraftSource::OpenScenario));
    assert_mentions(&needs(&page), &["no room for an earlier draft"]);
    page.send(EditorMessage::Close);
    page.send(EditorMessage::Open);
    page.send(EditorMessage::New(DraftSource::Shelf(0)));
    assert_eq!(title(&page), "Exam");
}

#[test]
fn edit_shows_a_newly_opened_scenario_and_not_the_older_draft() {
    for reloads in [false, true] {
        let mut page = new_draft(Template::List);
        type_in(&mut page, Field::Title, "Exam");
        page.send(EditorMessage::Close);
        page.send(Message::OpenPreset("pigou".into()));
        if reloads {
            page.reload();
        }
        page.send(EditorMessage::Open);
        assert_eq!((title(&page), earlier(&page)), ("Pigou's two roads", vec!["Exam".into()]));
    }
}

#[test]
fn a_deleted_draft_is_gone_with_its_copies_and_no_other_is() {
    let mut page = new_draft(Template::List);
    type_in(&mut page, Field::Title, "Keep");
    page.send(EditorMessage::New(DraftSource::Template(Template::List)));
    type_in(&mut page, Field::Title, "Drop");
    page.reload();
    page.send(EditorMessage::Run);
    page.send(EditorMessage::Open);
    page.send(EditorMessage::New(DraftSource::Shelf(0)));
    assert_eq!((title(&page), page.drafts.borrow().len()), ("Drop", 3));
    page.send(EditorMessage::DeleteDraft);
    page.reload();
    assert_eq!(earlier(&page), ["Keep"]);
}

#[test]
fn the_first_releases_drafts_move_to_the_database_and_stay_put_if_it_is_full() {
    let released = std::fs::read_to_string(test_file("released/drafts.json")).unwrap();
    let released: Value = serde_json::from_str(&released).unwrap();
    let old_keys = [Key::Draft, Key::DraftUnrun, Key::Shelf];
    let mut browser = HeadlessPage::default();
    for key in old_keys {
        browser.storage.set(key, released["localStorage"][key.name()].as_str().map(String::from));
    }
    for is_full in [true, false, false] {
        browser = browser.new_tab();
        browser.is_database_full = is_full;
        browser.send(EditorMessage::Open);
        let stored =
            Scenario::from_json(released["localStorage"][Key::Draft.name()].as_str().unwrap());
        assert_eq!(editor(&browser).scenario().to_json(), stored.unwrap().to_json());
        assert_eq!(earlier(&browser), ["Braess's paradox, 5 roads"]);
        assert_eq!(old_keys.map(|key| browser.storage.get(key).is_some()), [is_full; 3]);
    }
}
