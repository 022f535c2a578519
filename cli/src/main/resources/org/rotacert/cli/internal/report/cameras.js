// Every camera as a tile, and the selected one in full.

const CAMERA_ORDERS = {
  input: (a, b) => a.slot - b.slot,
  error: (a, b) => (b.sigmaDeg ?? -1) - (a.sigmaDeg ?? -1),
  sharpness: byQuality("sharpness", 1),
  observations: byQuality("observations", 1),
  coverage: byQuality("coverage", 1),
  reprojectionPx: byQuality("reprojectionPx", -1),
  rejected: (a, b) => b.rejected - a.rejected,
};

/** Each figure of a photo's quality, with its label and its wording. */
const QUALITY_FIGURES = [
  ["sharpness", "Sharpness", (value) => value.toFixed(2)],
  ["observations", "Observations", integer],
  ["coverage", "Coverage", (share) => integer(100 * share) + "\u00a0%"],
  ["reprojectionPx", "Reprojection", (px) => px.toFixed(2) + "\u00a0px"],
];

/** Cameras that lack the figure come last. */
function byQuality(key, sign) {
  const rank = ({ quality }) => (quality?.[key] === undefined ? Number.MAX_VALUE : sign * quality[key]);
  return (a, b) => rank(a) - rank(b);
}

function qualityOf({ quality = {} }) {
  const figure = ([key, label, worded]) => element("span", {}, element("span", {}, label), element("span", {}, worded(quality[key])));
  const figures = QUALITY_FIGURES.filter(([key]) => key in quality).map(figure);
  return figures.length > 0 && element("span", { className: "quality" }, figures);
}

function reveal(camera) {
  selection.set(camera);
  $("#selected").scrollIntoView({ block: "nearest" });
}

/** A name that leads to its camera, if that is on the page. */
function cameraLink(name, { cameras }) {
  const camera = cameras.find((listed) => listed.name === name);
  return camera ? element("button", { className: "link", onclick: () => reveal(camera) }, userText(name)) : userText(name);
}

function showGallery(run) {
  const PAGE_SIZE = 48;
  function update() {
    const wanted = $("#search").value.toLowerCase();
    const withTracked = $("#frames").hidden || $("#frames").value === "all" || wanted !== "";
    const cameras = run.cameras.filter(({ name, quality }) => (withTracked || quality) && name.toLowerCase().includes(wanted));
    showPaged($("#tiles"), cameras.sort(CAMERA_ORDERS[$("#sort").value]), PAGE_SIZE, (camera) => tile(camera, run));
    if (cameras.length === 0) fill($("#gallery .pager"), "No camera on this page has such a name.");
  }
  fill($("#bar-caveat"), errorCaveat(run));
  const lacking = QUALITY_FIGURES.map(([key]) => key).filter((key) => run.cameras.every(({ quality = {} }) => !(key in quality)));
  for (const key of lacking) $(`#sort [value=${key}]`).remove();
  $("#quality-note").hidden = lacking.length === QUALITY_FIGURES.length;
  // A frame that was only tracked has neither a picture nor a quality.
  $("#frames").hidden = new Set(run.cameras.map(({ quality }) => !quality)).size < 2;
  $("#search").oninput = $("#frames").onchange = $("#sort").onchange = update;
  selection.onChange(({ slot }) => {
    for (const shown of $("#tiles").children) shown.setAttribute("aria-pressed", Number(shown.value) === slot);
  });
  update();
}

function tile(camera, run) {
  const hasError = camera.sigmaDeg !== undefined;
  const error = hasError ? "± " + degrees(camera.sigmaDeg) : camera.component ? "no error bar" : "no rotation";
  const isSingledOut = run.doubted.has(camera.name) && run.doubted.size < run.totals.posed;
  return element(
    "button",
    { className: camera.weakness ? "tile weak" : "tile", value: camera.slot, ariaPressed: camera === selection.camera, onclick: () => reveal(camera) },
    photoOf(camera),
    element("span", { className: "tile-name" }, userText(camera.name)),
    isSingledOut && element("b", { className: "flag" }, "In doubt"),
    camera.weakness && element("b", { className: "weakness" }, capitalised(camera.weakness.kind.replace("-", " "))),
    qualityOf(camera),
    element(
      "span",
      { className: "tile-facts" },
      element("span", { className: camera.component ? "" : "flag" }, error),
      run.totals.components > 1 && camera.component && element("span", {}, `group ${camera.component.index + 1}`),
      camera.rejected > 0 && element("span", { className: "flag" }, `${integer(camera.rejected)} rejected`),
    ),
    hasError ? bar(camera.sigmaDeg / run.sigmaDeg.max, camera.colour) : element("span", { className: "bar" }),
  );
}

/** The thumbnail, turned upright; nothing if there is none. */
function photoOf(camera) {
  if (!camera.thumbnail) return null;
  const image = element("img", {
    src: thumbnailUrl(camera),
    alt: "",
    className: camera.uprightFromStored[0] === 0 ? "sideways" : "",
    style: `transform: matrix(${camera.uprightFromStored}, 0, 0)`,
  });
  return element("span", { className: "photo" }, image);
}

/** The partners of a camera's worst edges of a kind, each with the residual. */
function worstEdges({ slot }, edges, cameras) {
  const line = (edge) => {
    const partner = cameras[edge.first === slot ? edge.second : edge.first];
    const link = element("button", { className: "link", onclick: () => selection.set(partner) }, userText(partner.name));
    return element("div", { className: "partner" }, link, element("span", {}, residualOf(edge)));
  };
  return edges.largest(2, ({ first, second }) => first === slot || second === slot).map(line);
}

function showSelected(camera, run) {
  const { quaternion, sigmaDeg, intrinsics } = camera;
  const edgesFact = (edges) => {
    const label = count(camera[edges.kind], edges.kind + " edge");
    const worst = run.listsAllCameras ? worstEdges(camera, edges, run.cameras) : [];
    return camera[edges.kind] > 0 && [worst.length > 0 ? label + "; the worst:" : label, worst];
  };
  const facts = [
    sigmaDeg !== undefined && ["Predicted error", "± " + degrees(sigmaDeg)],
    quaternion
      ? ["World to camera (w, x, y, z)", quaternion.map((part) => part.toFixed(4)).join(", ")]
      : ["Rotation", "none; the camera was skipped"],
    intrinsics && ["Focal length", `${intrinsics.fx.toFixed(1)} px, ${SOURCES[intrinsics.source]}`],
    ...[run.used, run.rejected].map(edgesFact),
  ];
  const entry = ([label, value]) => [element("dt", {}, label), element("dd", {}, value)];
  fill(
    $("#selected"),
    element("h3", {}, userText(camera.name)),
    photoOf(camera),
    camera.weakness && element("p", { className: "weakness" }, capitalised(camera.weakness.reason) + "."),
    qualityOf(camera),
    element("dl", {}, facts.filter(Boolean).map(entry)),
  );
}
