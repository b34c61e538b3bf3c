// Draws the `view` that Python sends, and sends moves back. All marking is done in Python.
// Only `figures` and `feedback` are HTML, escaped there; every other string is set as text.

const HELPS = { hint: "Hint", step: "Do this step for me", undo: "Undo" };
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function placeOf(cell) {
  return [...cell.classList].find((name) => name.startsWith("at-"));
}

// The next cell in a direction, passing over the gaps of a folded table.
function neighbour(cell, [down, right]) {
  const rows = cell.closest("table").rows;
  let [r, c] = [cell.parentElement.rowIndex, cell.cellIndex];
  for (let next; (next = rows[(r += down)]?.cells[(c += right)]); ) {
    if (next.classList.contains("tutor-cell")) return next;
  }
  return cell;
}

function render({ model, el }) {
  const title = make("p", { className: "practice-title" });
  const figures = make("div", { className: "practice-figures" });
  const prompt = make("p", { className: "practice-prompt" });
  const controls = make("div", { className: "practice-controls" });
  const feedback = make("div", { className: "practice-feedback" });
  const helps = Object.entries(HELPS).map(([name, textContent]) =>
    make("button", { type: "button", name, textContent, onclick: () => send(name) }),
  );
  const panel = make("div", { className: "practice-panel" }, prompt, controls, feedback);
  const bar = make("div", { className: "practice-bar" }, title, make("div", {}, ...helps));
  const root = make("div", { className: "tutor-practice" }, bar, make("div", { className: "practice-body" }, figures, panel));
  root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the arrow keys and Enter for itself
  for (const spoken of [prompt, feedback]) spoken.setAttribute("aria-live", "polite");
  el.append(root);

  let turn, cursor;
  let inputs = [];

  function send(call, answer = null) {
    model.send({ call, answer, turn });
  }

  function check() {
    const texts = inputs.map((input) => input.value);
    send("answer", texts.length === 1 ? texts[0] : texts);
  }

  function drawBlank({ label, place, faulty }, text) {
    const input = make("input", { type: "text", value: text ?? "", autocomplete: "off", spellcheck: false });
    input.setAttribute("aria-label", label);
    input.setAttribute("aria-invalid", faulty);
    input.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      const empty = input.value.trim() && inputs.find((other) => !other.value.trim());
      empty ? empty.focus() : check();
    };
    const box = place && figures.querySelector(`.tutor-cell.${place}, .tutor-margin.${place}`);
    if (box) {
      box.querySelector("i")?.remove();
      box.classList.contains("tutor-cell") ? box.append(input) : box.replaceChildren(input);
    } else {
      controls.append(make("label", {}, `${label} = `, input));
    }
    return input;
  }

  function drawPicker(names) {
    const cells = [...figures.querySelectorAll(".tutor-cell")].filter(placeOf);
    for (const cell of cells) {
      const place = placeOf(cell).split("-").slice(1).map(Number);
      cell.setAttribute("role", "button");
      cell.setAttribute("aria-label", `${names[placeOf(cell)]}: ${cell.title} ${cell.querySelector("i")?.textContent ?? ""}`);
      cell.tabIndex = -1;
      cell.onfocus = () => (cursor = placeOf(cell));
      cell.onclick = () => send("cell", place);
      cell.onkeydown = (event) => {
        if (event.key in ARROWS) neighbour(cell, ARROWS[event.key]).focus();
        else if (event.key === "Enter" || event.key === " ") cell.click();
        else return;
        event.preventDefault();
      };
    }
    const current = cells.find((cell) => placeOf(cell) === cursor) ?? cells[0];
    current.tabIndex = 0;
    controls.append(make("span", { className: "practice-how" }, "Click a cell, or use the arrow keys and Enter."));
    return current;
  }

  function draw() {
    const view = model.get("view");
    const active = root.getRootNode().activeElement;
    const same = view.turn === turn;
    const texts = same ? inputs.map((input) => input.value) : []; // a wrong answer loses nothing that was typed
    const typing = same ? inputs.indexOf(active) : -1;
    const focused = root.contains(active) && !(same && helps.includes(active));
    turn = view.turn;
    title.textContent = view.title;
    prompt.textContent = view.prompt;
    figures.innerHTML = view.figures;
    feedback.innerHTML = view.feedback;
    for (const link of root.querySelectorAll("a")) link.target = "_blank"; // leaving the page would end the session
    controls.replaceChildren();
    inputs = view.blanks.map((blank, k) => drawBlank(blank, texts[k]));
    const button = (textContent, onclick) => make("button", { type: "button", textContent, onclick });
    const buttons = view.words.map(([word, label]) => button(label, () => send("answer", word)));
    if (inputs.length) buttons.push(button("Check", check));
    controls.append(...buttons);
    const cell = Object.keys(view.cells).length ? drawPicker(view.cells) : null;
    for (const help of helps) help.disabled = !view.can[help.name];
    root.dataset.calls = view.calls;
    const faulty = inputs[view.blanks.findIndex((blank) => blank.faulty)];
    const target = faulty ?? inputs[typing] ?? inputs[0] ?? cell ?? buttons[0] ?? helps.at(-1);
    if (focused || (active?.disabled && root.contains(active))) target.focus({ preventScroll: true });
  }

  model.on("change:view", draw);
  draw();
  return () => model.off("change:view", draw);
}

export default { render };
