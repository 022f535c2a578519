// What was proved, what was not, and the figures of the proof.

function showProof(run) {
  const despiteDoubt = run.doubts.length > 0 && `The status is ${run.status}, which speaks of the measured edges alone.`;
  fill($("#proved"), paragraphs([despiteDoubt, ...CLAIMS[run.status](run)]));
  fill($("#not-covered"), paragraphs(limitsOf(run)));
  fill($("#figures"), figuresOf(run).filter(Boolean).map(figure));
}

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
function figuresOf({ used, rejected, gravity, ...run }) {
  return [
    ["Cost", digits(run.cost, 7), `${run.method}, ${run.solver} solver`],
    run.status !== "uncertified" && ["Lower bound", digits(run.lowerBound, 7), `relaxation of rank ${run.rank}`],
    ["Edges used", integer(used.total), rejected.total > 0 ? `${integer(rejected.total)} more rejected` : "none rejected"],
    gravity.total > 0 && ["Edges from the world", integer(gravity.total), "gravity and frame"],
  ];
}

function figure([label, value, detail]) {
  return element("div", {}, element("dt", {}, label), element("dd", {}, value, element("small", {}, detail)));
}
