// Shows one frame of a handout at a time. What the guest wrote reaches the page only as text.
"use strict";

const byId = (id) => document.getElementById(id);
const { frames, panes, rows } = JSON.parse(byId("data").textContent);
const guesses = new Map();
let at = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const template = (number) => byId("t" + number).content.cloneNode(true);

function row(number) {
  const [style, ...spans] = rows[number];
  const line = element("div", style);
  for (let i = 0; i < spans.length; i += 2) {
    line.append(element("span", spans[i + 1], spans[i]));
  }
  return line;
}

function pane(number) {
  const { name, title, picture, rows: lines } = panes[number];
  const body = picture === undefined ? element("div", "rows", ...lines.map(row)) : template(picture);
  const box = element("div", "pane", element("h3", "", title), body);
  box.dataset.name = name;
  return box;
}

// As the window compares them.
const plain = (text) => text.toLowerCase().replaceAll("−", "-").replace(/[\s,`]+/g, " ").trim();

function ask(question) {
  const field = element("input", "");
  field.placeholder = field.ariaLabel = "Your answer";
  field.value = guesses.get(at) ?? "";
  field.oninput = () => guesses.set(at, field.value);
  field.onkeydown = (event) => event.key === "Enter" && show(at + 1);
  question.append(field);
}

function judge(question, answers = []) {
  const guess = guesses.get(at - 1)?.trim();
  if (guess) {
    const right = answers.some((answer) => plain(answer) === plain(guess));
    const verdict = right ? " ✓ Right." : answers.length ? ` The answer is ${answers[0]}.` : "";
    question.append(element("p", "guess", `You said: ${guess}.${verdict}`));
  }
}

function show(wanted) {
  at = Math.max(0, Math.min(frames.length - 1, wanted));
  const frame = frames[at];
  byId("text").hidden = frame.text === undefined;
  byId("text").replaceChildren(frame.text === undefined ? "" : template(frame.text));
  byId("machine").hidden = frame.panes.length === 0;
  byId("says").textContent = frame.says ?? "";
  byId("panes").replaceChildren(...frame.panes.map(pane));
  byId("others").hidden = !frame.more;
  byId("more").replaceChildren(...(frame.more ?? []).map(pane));
  byId("place").textContent = byId("slider").ariaValueText = frame.place;
  byId("slider").value = at;
  byId("back").disabled = at === 0;
  byId("next").disabled = at === frames.length - 1;
  byId("next").textContent = frame.asks ? "Reveal" : "Next";
  const question = byId("text").querySelector(".question");
  if (frame.asks) {
    ask(question);
  } else if (frames[at - 1]?.asks) {
    judge(question, frame.answers);
    question.scrollIntoView({ block: "start" });
  } else if (frame.text !== undefined) {
    scrollTo(0, 0);
  }
}

const panesOf = (frame) => element("div", "panes", ...frame.panes.map(pane));

// On paper a lesson is all its pages, and a run is a table of its steps between the first and the last.
function onPaper() {
  if (frames[0].text !== undefined) {
    return frames.map((frame, i) =>
      element("section", frames[i - 1]?.asks ? "revealed" : "", template(frame.text), panesOf(frame)));
  }
  const table = element("table", "", element("tr", "", ...["Step", "What happened", "Stack, top first"].map((name) => element("th", "", name))));
  for (const frame of frames) {
    const stack = frame.panes.map((number) => panes[number]).find(({ name }) => name === "data");
    const cells = (stack?.rows ?? []).map((number) => rows[number][1]).join("  ");
    table.append(element("tr", "", ...[frame.place, frame.says, cells].map((text) => element("td", "", text))));
  }
  return [panesOf(frames[0]), table, panesOf(frames.at(-1))];
}

byId("slider").max = frames.length - 1;
byId("slider").oninput = (event) => show(Number(event.target.value));
byId("back").onclick = () => show(at - 1);
byId("next").onclick = () => show(at + 1);
addEventListener("keydown", (event) => {
  const goal = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: frames.length }[event.key];
  const typing = event.target.type === "text" && event.target.value !== "";
  if (goal !== undefined && !typing && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    show(goal);
  }
});
byId("paper").append(...onPaper());
show(0);
