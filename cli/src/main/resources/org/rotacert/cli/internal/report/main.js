// Fills the page from top to bottom.

const run = readRun();
$("main").hidden = false;
showVerdict(run);
showWarnings(run);
showOmissions(run);
if (run.totals.posed > 0) {
  showOrientations(run);
  showGraph(run);
  showResiduals(run);
} else {
  for (const section of ["#orientations", "#graph", "#residuals"]) $(section).hidden = true;
}
showGallery(run);
showProof(run);
showIntrinsics(run);
showSkipped(run);
showTime(run);
selection.onChange((camera) => showSelected(camera, run));
selection.set(run.cameras.find(({ weakness, component }) => weakness && component?.index === 0) ?? run.cameras[0]);
