// What a browser test does to the page. Its notes, and any error, end up in the document.
const noted = [];
const note = (...values) => noted.push(values.map(String).join(" "));
const find = (id) => document.getElementById(id);
const click = (id) => find(id).click();
const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

function press(key) {
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function set(id, property, value, event) {
  find(id)[property] = value;
  find(id).dispatchEvent(new Event(event));
}

/** Notes the round, and the title and contents of each panel of tiles or bars. */
function look() {
  const texts = (panel) => [...panel.querySelectorAll(".title, .tile, .amount")];
  const read = (panel) => texts(panel).map((part) => part.textContent || "_").join(" ");
  const panels = [...document.querySelectorAll(".panel:has(.tile, .amount)")];
  note([find("round").innerText, ...panels.map(read)].join(" | "));
}

function drive(steps) {
  window.addEventListener("error", (event) => note(event.message));
  // The page's script is a module, which runs only once the document has been read.
  const loaded = new Promise((done) => window.addEventListener("load", done));
  loaded.then(steps).catch(note).then(() => {
    const result = Object.assign(document.createElement("xmp"), { id: "noted" });
    result.textContent = noted.join("\n");
    document.body.append(result);
  });
}
