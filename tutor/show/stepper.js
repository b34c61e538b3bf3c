// Turns each list of folded steps into a stepper that needs no kernel. On paper every step shows.
(() => {
  const style = document.createElement("style");
  style.textContent = `
    .tutor-controls { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 8px 0; }
    .tutor-controls button { font: inherit; color: inherit; background: rgba(138, 148, 160, 0.15); cursor: pointer;
      border: 1px solid #8a94a0; border-radius: 4px; padding: 4px 10px; }
    .tutor-controls input { flex: 1 1 140px; max-width: 280px; }
    .tutor-frame { break-inside: avoid; }
    @media screen { .tutor-away { display: none; } }
    @media print { .tutor-controls { display: none; } }`;
  document.head.append(style);

  for (const stepper of document.querySelectorAll(".tutor-stepper")) {
    const frames = [...stepper.querySelectorAll(":scope > details")].map((fold) => {
      const frame = document.createElement("div");
      const title = document.createElement("p");
      const summary = fold.querySelector("summary");
      frame.className = "tutor-frame";
      title.append(...summary.childNodes);
      summary.remove();
      frame.append(title, ...fold.childNodes);
      fold.replaceWith(frame);
      return frame;
    });
    if (!frames.length) continue;
    const last = frames.length - 1;
    const controls = Object.assign(document.createElement("div"), { className: "tutor-controls" });
    const slider = Object.assign(document.createElement("input"), { type: "range", min: 1, max: last + 1 });
    let at = 0, timer = null, whole = false;

    const show = (k) => {
      at = Math.max(0, Math.min(last, k));
      slider.value = at + 1;
      frames.forEach((frame, n) => frame.classList.toggle("tutor-away", !whole && n !== at));
    };
    const pause = () => { clearInterval(timer); timer = null; play.textContent = "Play"; };
    const button = (text, act) =>
      controls.appendChild(Object.assign(document.createElement("button"), { type: "button", textContent: text, onclick: act }));
    const move = (to) => () => { pause(); whole = false; all.textContent = "Show all"; show(to()); };

    button("First", move(() => 0));
    button("Back", move(() => at - 1));
    button("Next", move(() => at + 1));
    button("Last", move(() => last));
    const play = button("Play", () => {
      if (timer) return pause();
      move(() => (at === last ? 0 : at))();
      play.textContent = "Pause";
      timer = setInterval(() => { show(at + 1); if (at === last) pause(); }, 1500);
    });
    slider.setAttribute("aria-label", "Step");
    slider.oninput = move(() => slider.value - 1);
    controls.append(slider);
    const all = button("Show all", () => { pause(); whole = !whole; all.textContent = whole ? "Show one" : "Show all"; show(at); });
    stepper.prepend(controls);
    show(0);
  }

  // A table that scrolls sideways must be within reach of the keyboard.
  for (const wide of document.querySelectorAll(".tutor-wide")) wide.tabIndex = 0;
})();
