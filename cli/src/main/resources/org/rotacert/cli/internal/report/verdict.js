// The head of the page, which answers the user's questions: whether it worked, how accurate it is, which photos are weak, and
// what to reshoot.

function showVerdict(run) {
  const doubtful = run.doubts.length > 0;
  const status = doubtful ? "doubtful" : run.status;
  const weak = run.weakPhotos.length;
  document.title = `${capitalised(status)} · rotacert report`;
  $("#verdict").style.setProperty("--status", `var(--${weak > 0 && status === "certified" ? "weak" : status})`);
  fill($("#status"), capitalised(status)).style.background = `var(--${status})`;
  fill($("#weak-badge"), count(weak, "weak photo")).hidden = weak === 0;
  fill($("#headline"), headlineOf(run));
  fill($("#doubts"), run.doubts.map(({ message }) => element("li", {}, sentence(message))));
  answer("#worked", whetherItWorked(run));
  answer("#accuracy", run.sigmaDeg && howAccurate(run));
  answer("#weak", run.model && weakPhotos(run));
  answer("#reshoot", run.model && whatToReshoot(run));
  const finding = ([topic, text]) => [element("dt", {}, capitalised(topic)), element("dd", {}, userText(text, "ltr"))];
  fill($("#overview"), run.overview.map(finding));
}

/** Takes the short answer followed by its details, or nothing for a question that does not arise. */
function answer(section, parts) {
  const [short, ...details] = parts ?? [];
  $(section).hidden = !parts;
  fill($(section + " .answer"), short);
  fill($(section + " > div"), paragraphs(details));
}

function headlineOf(run) {
  const { doubted, totals } = run;
  if (run.doubts.length === 0) return fitsExactly(run) ? EXACT_HEADLINES[run.basis] : HEADLINES[run.status];
  return doubted.size > 0 && doubted.size < totals.posed
    ? `${integer(doubted.size)} of these ${integer(totals.posed)} rotations may be far off.`
    : "These rotations may be far off.";
}

const HEADLINES = {
  certified: "No rotations fit these measurements better.",
  bounded: "These rotations are not proved to be the best.",
  uncertified: "These rotations come without a proof.",
};

const EXACT_HEADLINES = {
  "edges-within-two-arcseconds": "Every edge is met within two arcseconds.",
  "lower-bound-or-edges-within-two-arcseconds": "Each group of cameras is optimal or meets its edges within two arcseconds.",
};

function whetherItWorked({ totals, used, rejected, gravity, model, ...run }) {
  const groups = totals.components > 1 ? `, in ${integer(totals.components)} groups` : "";
  const edges =
    `They rest on ${count(used.total, "edge")}; ${rejected.total > 0 ? integer(rejected.total) + " more" : "none"} ` +
    `${rejected.total === 1 ? "was" : "were"} rejected${gravity.total > 0 ? `, and the world adds ${integer(gravity.total)}` : ""}. `;
  const proof =
    run.status !== "certified"
      ? "The rotations are not proved to be the best for these edges."
      : run.doubts.length > 0
        ? "The fit to these edges is certified, but the doubt is about the edges themselves, and no proof covers that."
        : "The proof covers how well the rotations fit these edges, and not whether the edges are right.";
  return [
    `${integer(totals.posed)} of ${count(totals.inputs, "camera")} posed${groups}`,
    edges + proof,
    model?.whyNoPositions && `There are no positions: ${model.whyNoPositions}.`,
  ];
}

function howAccurate(run) {
  const { sigmaDeg, model } = run;
  return [
    `± ${degrees(sigmaDeg.median)} for the median camera`,
    [`The largest predicted error is ${degrees(sigmaDeg.max)}, at `, cameraLink(sigmaDeg.worst, run), ". ", errorCaveat(run)],
    run.points && `The model has ${count(model.points, "point")}, with a mean reprojection error of ${model.reprojectionPx.toFixed(2)}\u00a0px.`,
  ];
}

const errorCaveat = (run) =>
  run.doubts.length > 0
    ? "If the doubt is right, real errors may be far larger."
    : !hasAdjustment(run) && "The errors rest on the edges alone, so they are optimistic.";

function weakPhotos(run) {
  const SHOWN = 5;
  const { weakPhotos: weak, totals } = run;
  const unposed = totals.inputs - totals.posed;
  const hasSharpness = run.cameras.some(({ quality }) => quality?.sharpness !== undefined);
  const checks = [hasSharpness && "is much less sharp than the others", hasAdjustment(run) && "fits the model much worse"].filter(Boolean);
  return [
    weak.length > 0 ? count(weak.length, "photo") : checks.length > 0 ? "None" : "Not measured",
    weak.length === 0 && checks.length > 0 && `No photo ${checks.join(", or ")}.`,
    ...weak.slice(0, SHOWN).map(({ name, reason }) => [cameraLink(name, run), `: ${reason}.`]),
    weak.length > SHOWN && `The other ${integer(weak.length - SHOWN)} are marked among the cameras below.`,
    unposed > 0 && `${count(unposed, "photo")} got no rotation; the reasons are under Skipped, at the foot of the page.`,
  ];
}

function whatToReshoot({ reshoot, doubts, weakPhotos }) {
  if (doubts.length > 0) return ["First try the remedy above", ...reshoot.map(sentence)];
  if (reshoot.length === 0) return ["Nothing", "No photo stands out, and all are joined."];
  return [weakPhotos.length > 0 ? count(weakPhotos.length, "view") : "The views in between", ...reshoot.map(sentence)];
}
