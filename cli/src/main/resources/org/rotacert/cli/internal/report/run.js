// What the run reports besides its rotations: warnings, intrinsics, skipped files and time.

const SOURCES = {
  given: "given",
  estimated: "estimated from the photos",
  exif: "from EXIF",
  guessed: "guessed from the size",
};

const STAGES = { features: "Features", matching: "Matching", twoview: "Two-view geometry", averaging: "Averaging and proof" };

function showWarnings(run) {
  const warnings = run.warnings.filter((text) => !run.doubts.some(({ message }) => message === text));
  $("#warnings").hidden = warnings.length === 0;
  fill($("#warnings ul"), warnings.map((text) => element("li", {}, sentence(text))));
}

/** Says what a run too large for one page leaves out. */
function showOmissions(run) {
  const shares = [
    [run.cameras.length, run.totals.cameras, "cameras"],
    ...run.edgeLists.map((edges) => [edges.length, edges.total, edges.kind + " edges"]),
    [run.skipped.length, run.totals.skipped, "skipped inputs"],
  ]
    .filter(([listed, total]) => listed < total)
    .map(([listed, total, what]) => `${integer(listed)} of ${integer(total)} ${what}`);
  $("#omissions").hidden = shares.length === 0;
  fill(
    $("#omissions"),
    element("b", {}, "This page shows a sample: "),
    `${shares.join(", ")}. Cameras and edges are taken evenly from first to last. The verdict and its figures cover`,
    [" everything, and so do ", code("summary.json"), ", ", code("graph.txt"), " and the rotations files."],
  );
}

/** One row for all photos that share a principal point. Where they differ otherwise, as in a zoom, it gives the range. */
function showIntrinsics(run) {
  const groups = new Map();
  for (const camera of run.cameras.filter(({ intrinsics }) => intrinsics)) {
    const { source, cx, cy } = camera.intrinsics;
    const key = [source, cx, cy].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(camera);
  }
  $("#intrinsics").hidden = groups.size === 0;
  showPaged($("#intrinsics tbody"), [...groups.values()], 12, (cameras) => {
    const [first, ...others] = cameras;
    const range = (key, worded) => {
      const values = cameras.map(({ intrinsics }) => intrinsics[key]);
      return [...new Set([Math.min(...values), Math.max(...values)].map(worded))].join(" to ");
    };
    const photos = [userText(first.name), others.length > 0 && ` and ${count(others.length, "other")}`];
    const pixels = ["fx", "fy", "cx", "cy"].map((key) => range(key, (px) => px.toFixed(1)));
    const row = tableRow(photos, SOURCES[first.intrinsics.source], ...pixels, range("k1", (k1) => digits(k1, 3)));
    row.cells[1].className = "text";
    return row;
  });
}

function showSkipped({ skipped }) {
  const entry = ({ name, reason }) =>
    element("li", {}, element("b", {}, userText(name)), element("div", { className: "note" }, userText(reason, "ltr")));
  showPaged($("#skipped ul"), skipped, 8, entry);
  if (skipped.length === 0) $("#skipped ul").replaceWith(element("p", { className: "note" }, "Nothing: every input has a rotation."));
}

function showTime({ seconds: { total, ...stages } }) {
  const rows = Object.entries(stages).map(([stage, seconds]) => [STAGES[stage] ?? capitalised(stage), seconds]);
  rows.push(["All else", Math.max(0, rows.reduce((rest, [, seconds]) => rest - seconds, total))]);
  const entry = ([label, seconds]) => [
    element("dt", {}, label),
    element("dd", {}, bar(seconds / total, "var(--used)")),
    element("dd", {}, duration(seconds)),
  ];
  fill($("#time .note"), `${duration(total)} in all`);
  fill($("#time dl"), rows.map(entry));
}
