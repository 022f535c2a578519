// Numbers as words, and words as elements. Strings only ever become text nodes; the page's policy forbids parsing them.

const $ = (selector) => document.querySelector(selector);

/** A new element. Children are nodes, strings or arrays of them; false, null and undefined are left out. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  return fill(node, children);
}

function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

/** Control characters, line separators, and the marks that change the direction of writing. */
const CONTROL = /([\p{Cc}\u2028-\u202e\u2066-\u2069])/u;

/** Text that came from the user, which cannot disturb the text around it. */
function userText(text, dir = "auto") {
  const parts = text.split(CONTROL).map((part, at) => (at % 2 ? controlBox(part) : part));
  return element("bdi", { dir }, parts);
}

function controlBox(character) {
  const box = element("span", { className: "control" }, character);
  box.dataset.code = "U+" + character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return box;
}

const paragraphs = (texts) => texts.filter(Boolean).map((text) => element("p", {}, text));
const code = (text) => element("code", {}, text);
const capitalised = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** A message of the command's. One that starts with a file's name must keep its case. */
const sentence = (text) => userText(/^[a-z]+ /.test(text) ? capitalised(text) : text, "ltr");

const integer = (value) => Math.round(value).toLocaleString("en").replaceAll(",", "\u202f");
const count = (value, noun) => `${integer(value)} ${noun}${value === 1 ? "" : "s"}`;

/** So many significant digits, with an exponent only for extremes. */
function digits(value, precision) {
  const rounded = Number(value.toPrecision(precision));
  const extreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9);
  return extreme ? rounded.toExponential() : String(rounded);
}

const degrees = (value) => digits(value, value < 1 ? 2 : 3) + "°";
const percent = (share) => digits(100 * share, share < 0.01 ? 2 : 3) + "\u00a0%";
const duration = (seconds) => (seconds < 0.9995 ? integer(seconds * 1000) + " ms" : seconds.toFixed(1) + " s");
