// The head of the page: what was proved, what was not, and the main figures.

function showVerdict(run) {
  const paragraphs = (texts) => texts.filter(Boolean).map((text) => element("p", {}, text));
  const doubtful = run.doubts.length > 0;
  const status = capitalised(doubtful ? "doubtful" : run.status);
  const headline = fitsExactly(run) ? EXACT_HEADLINES[run.basis] : HEADLINES[run.status];
  document.title = `${status} · rotacert report`;
  $("#verdict").style.setProperty("--status", `var(--${status.toLowerCase()})`);
  fill($("#status"), status);
  fill($("#headline"), doubtful ? "These rotations may be far off." : headline);
  fill($("#doubts"), run.doubts.map(({ message }) => element("li", {}, sentence(message))));
  fill($("#proved"), paragraphs([doubtful && `The status is ${run.status}, which speaks of the measured edges alone.`, ...CLAIMS[run.status](run)]));
  fill($("#not-covered"), paragraphs(limitsOf(run)));
  fill($("#figures"), figuresOf(run).filter(Boolean).map(figure));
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

const PROOFS = {
  cholesky: "The bound rests on a Cholesky factorisation, which leaves nothing to chance.",
  probabilistic:
    "The proof is probabilistic: the graph was too large to factorise, so the bound rests on a randomised test, which errs" +
    " with a chance below one in a million.",
};

const RECHECK = () => [code("rotacert verify"), " checks this again from the files in this folder, without the solver."];

const gapShare = (run) => Math.max(0, run.cost - run.lowerBound) / run.cost;

const fitsExactly = (run) => run.basis in EXACT_HEADLINES;

const CLAIMS = {
  certified: (run) =>
    fitsExactly(run)
      ? [
          "Where the rotations meet every edge to within 0.0006°, their cost is too small for the bound to resolve, and others" +
            " may fit closer still. A graph without loops can always be met exactly, however wrong its edges are.",
          RECHECK(),
        ]
      : [
          "This is the global optimum: a lower bound on the cost of all possible rotations meets the cost of these" +
            ` to within ${gapShare(run) > 1e-6 ? percent(gapShare(run)) : "one part in a million"}. ${PROOFS[run.proof]}`,
          RECHECK(),
        ],
  bounded: (run) => [
    run.lowerBound > 0
      ? `Better rotations may exist, but they could lower the cost by ${percent(gapShare(run))} at most. ${PROOFS[run.proof]}`
      : "Only that no cost is below zero, which says nothing about these rotations.",
    run.method.startsWith("o3")
      ? ["This method's relaxation admits reflections; ", code("--method cso3"), " has a tighter one."]
      : "The usual causes of a gap are a sparse and noisy graph, wrong edges, and a solver that was stopped early.",
  ],
  uncertified: (run) => [
    `Nothing. The ${run.method} method gives no lower bound, and far better rotations may exist.`,
    ["For a proof, run again with ", code("--method cso3"), "."],
  ],
};

function limitsOf(run) {
  const rejected = run.rejected.total;
  return [
    "Whether the measurements are right. Wrong matches or a wrong calibration give wrong rotations, even at the optimum.",
    "The choice of weights: they were fixed before the solve, and any claim is about that weighted problem" +
      (rejected ? `, without its ${count(rejected, "rejected edge")}.` : "."),
    run.points && "Positions, points and the exported model's refined poses.",
    run.method.endsWith("-iso") && "The edges' own uncertainties, which this isotropic method ignores.",
    run.totals.components > 1 &&
      `How the ${integer(run.totals.components)} groups of cameras are turned against each other, since no edge joins them.`,
  ];
}

/** Each as [label, value, detail]. */
function figuresOf({ totals, used, rejected, gravity, sigmaDeg, model, ...run }) {
  const groups = totals.components > 1 ? `in ${integer(totals.components)} groups, ` : "";
  const optimistic = model && !hasAdjustment({ model }) ? "; optimistic" : "";
  return [
    ["Cameras posed", integer(totals.posed), `${groups}${integer(totals.skipped)} skipped`],
    ["Edges used", integer(used.total), `${integer(rejected.total)} rejected`],
    gravity.total > 0 && ["Edges from the world", integer(gravity.total), "gravity and frame"],
    sigmaDeg && ["Predicted error", degrees(sigmaDeg.median), `median; largest ${degrees(sigmaDeg.max)}${optimistic}`],
    run.points && ["Points", integer(model.points), `mean error ${digits(model.reprojectionPx, 2)} px`],
    ["Cost", digits(run.cost, 7), `${run.method}, ${run.solver} solver`],
    run.status !== "uncertified" && ["Lower bound", digits(run.lowerBound, 7), `relaxation of rank ${run.rank}`],
  ];
}

function figure([label, value, detail]) {
  return element("div", {}, element("dt", {}, label), element("dd", {}, value, element("small", {}, detail)));
}
