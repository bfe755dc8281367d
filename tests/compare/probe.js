// Appended to a report. It uses the page as a person would, and writes down what it saw.
"use strict";

async function probe() {
  const views = [...document.querySelectorAll("canvas")];
  const pictures = async () => {
    await new Promise((resume) => setTimeout(resume, 100));
    return views.map((view) => view.toDataURL());
  };
  const send = (Kind, type, details, target = views[0]) =>
    target.dispatchEvent(new Kind(type, { bubbles: true, cancelable: true, ...details }));
  const first = await pictures();
  const changes = async (action) => {
    action();
    const now = await pictures();
    send(MouseEvent, "dblclick");
    return now.map((picture, side) => picture !== first[side]);
  };
  const toggled = async (layer) => {
    const box = document.getElementById(`show-${layer}`);
    const changed = await changes(() => box.click());
    box.click();
    return changed;
  };

  const pixels = views[0].getContext("2d").getImageData(0, 0, views[0].width, views[0].height).data;
  const painted = new Set();
  for (let at = 0; at < pixels.length; at += 4)
    painted.add(`rgb(${pixels[at]}, ${pixels[at + 1]}, ${pixels[at + 2]})`);
  const rows = [...document.querySelectorAll("tr[class^='segment-']")];
  const colours = rows.map((row) => ({
    table: getComputedStyle(row.querySelector("span")).color,
    panels: [...document.querySelectorAll(`g.${row.className} > path`)].map(
      (path) => getComputedStyle(path).stroke),
  }));

  return {
    title: document.title,
    heading: document.querySelector("h1").textContent,
    requests: performance.getEntriesByType("resource").length,
    shades: painted.size,
    colours: colours.map((colour) => ({ ...colour, inView: painted.has(colour.table) })),
    drag: await changes(() => {
      send(PointerEvent, "pointerdown", { clientX: 50, clientY: 50, buttons: 1 });
      send(PointerEvent, "pointermove", { clientX: 90, clientY: 60, buttons: 1 });
    }),
    key: await changes(() => send(KeyboardEvent, "keydown", { key: "ArrowLeft" })),
    wheel: await changes(() => send(WheelEvent, "wheel", { deltaY: -200 })),
    reset: await changes(() => {}),
    surface: await toggled("a"),
    cells: await toggled("cells"),
    graph: await toggled("graph"),
    pointing: rows.length ? await changes(() => send(PointerEvent, "pointerover", {}, rows[0])) : null,
    highlighted: document.querySelectorAll(".highlighted").length,
    errors: window.errors,
  };
}

probe().catch((error) => ({ errors: [String(error)] })).then((seen) => {
  document.body.textContent = `SEEN ${encodeURIComponent(JSON.stringify(seen))} END`;
});
