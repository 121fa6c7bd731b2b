// Many tabs, honest reports of saving, backups, warnings, and small screens.

import assert from "node:assert/strict";
import { test } from "node:test";
import { withoutOptions } from "../../src/web/core/wording.js";
import { serve } from "./harness.js";
import {
  cellWith,
  checkScreen,
  choose,
  correctTo,
  fillPanel,
  press,
  see,
  temporary,
  textFile,
  visit,
  withEnglish,
  workbench,
} from "./support.js";

test("twenty tabs all load, save, and see each other's changes, also once the first is closed", async (t) => {
  const { page, server } = await withEnglish(t, ["--store", await temporary(t, "project.db")]);
  const tabs = [];
  while (tabs.length < 19) {
    const tab = await page.context().newPage();
    await tab.goto(server.url);
    await tab.getByRole("gridcell").first().waitFor();
    tabs.push(tab);
  }
  for (const [tab, form] of [
    [page, "first"],
    [tabs[18], "last"],
  ]) {
    await tab.getByRole("gridcell").first().click();
    await correctTo(tab, form);
    assert.equal((await server.api("corrections")).corrections[0].form, form);
    for (const other of tabs) await see(other.getByRole("grid"), form);
    await page.close();
  }
});

test("the page says Saved only of what has been saved", async (t) => {
  const { page } = await withEnglish(t, ["--store", await temporary(t, "project.db")]);
  const footer = page.locator("footer");
  await see(footer, "Saved in");
  const { promise: held, resolve: hold } = withResolvers();
  await page.route("**/api/edits*", hold, { times: 1 });
  await (await cellWith(page, "rakeed")).click();
  await fillPanel(page, "raked", "The right form of");
  await page.keyboard.press("Enter");
  await see(footer, "Saving…");
  assert.equal(await page.getByText("Saved in").count(), 0);
  await (await held).abort();
  await see(footer, "may not have been saved");
  assert.equal(await page.getByText("Saved in").count(), 0);
  await checkScreen(page);
  await press(page.locator("#panel"), "Correct");
  await see(footer, "Saved in");
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

test("Back up gives a store with the work, whether or not the service keeps one", async (t) => {
  for (const options of [[], ["--store", await temporary(t, "village.db")]]) {
    const { page, server } = await withEnglish(t, options);
    await (await cellWith(page, "rakeed")).click();
    await correctTo(page, "raked");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Back up")]);
    assert.match(download.suggestedFilename(), /^(project|village)-\d{4}-\d\d-\d\d\.db$/);
    const copy = await temporary(t, "copy.db");
    await download.saveAs(copy);
    const restored = await serve(["--store", copy]);
    t.after(() => restored.stop());
    assert.deepEqual((await restored.api("tables")).rows, (await server.api("tables")).rows);
  }
});

test("messages lose their advice on the command line", () => {
  const cases = [
    ["a.eaf: read the tier x; --tier chooses among x, y", "a.eaf: read the tier x"],
    ["it gives no parts of speech, so --pos was not applied", "it gives no parts of speech"],
    ["this is a text, which belongs with --corpus; use a list", "this is a text; use a list"],
    ["it is odd; respell it, or give --as-written", "it is odd; respell it"],
    ['skipped "--abc": it is odd; remove it', 'skipped "--abc": it is odd; remove it'],
  ];
  for (const [message, shown] of cases) assert.equal(withoutOptions(message), shown);
});

test("a warning goes when its cause does", async (t) => {
  const { page } = await withEnglish(t);
  const gone = (text) => page.getByText(text).waitFor({ state: "detached" });
  await visit(page, "Lemmas");
  const russian = "говорить\nчитать\nписать\nдумать\nработать\n";
  await choose(page, "Add from a file…", textFile("verbs.txt", `${russian}???\n`));
  await see(page.locator("#banners"), "same script");
  await see(page.locator("#notices"), "it has no letter");
  await checkScreen(page);
  await choose(page, "Add from a file…", textFile("verbs.txt", russian));
  await gone("it has no letter");
  await press(page, "Remove verbs.txt");
  await press(page.getByRole("dialog"), "Remove");
  await gone("same script");
});

test("at 390 px every view can be reached and fits, in light and dark", async (t) => {
  const viewport = { width: 390, height: 760 };
  await checkScreen((await workbench(t, [], { viewport })).page);
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await withEnglish(t, [], { viewport, colorScheme });
    for (const control of await page.locator("header :is(a, button)").all()) {
      const { x, width } = await control.boundingBox();
      assert.ok(x >= 0 && x + width <= viewport.width, await control.textContent());
    }
    for (const name of await page.locator("header nav a").allTextContents()) {
      await visit(page, name);
      const overflow = (element) => element.scrollWidth - element.clientWidth;
      assert.equal(await page.locator(".scroller, .above-grid").evaluate(overflow), 0, name);
      await checkScreen(page);
    }
  }
});
