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

/** Notes the round, and each board's cells and cost. */
function look() {
  const texts = (board) => [...board.querySelectorAll(".slots li, .load"), board.querySelector(".cost")];
  const read = (board) => texts(board).map((cell) => cell.innerText || "_").join(" ");
  note([find("round").innerText, ...[...document.querySelectorAll(".board")].map(read)].join(" | "));
}

function drive(steps) {
  window.addEventListener("error", (event) => note(event.message));
  steps().catch(note).then(() => {
    const result = Object.assign(document.createElement("xmp"), { id: "noted" });
    result.textContent = noted.join("\n");
    document.body.append(result);
  });
}
