// The section that pictures the cameras: which component it shows and how, its legend, and the ways to turn it.

function showOrientations(run) {
  const [canvas, chooser, picture] = ["#globe", "#component", "#picture"].map($);
  let shown, view;
  const repaint = keepPainted(canvas, (pen, width, height) => view.paint(pen, width, height));
  function show(component) {
    const asScene = Boolean(component.points) && picture.value === "scene";
    shown = component;
    view = asScene ? new SceneView(component, repaint) : new Globe(component.cameras, repaint);
    view.reset();
    repaint();
    chooser.selectedIndex = run.components.indexOf(component);
    picture.hidden = !component.points;
    fill($("#orientations h2"), asScene ? "Scene" : "Orientations");
    fill($("#picture-note"), asScene ? sceneNote(component, run) : globeNote(component, run));
    fill(
      $("#frame"),
      component.frame ?? (component.upright ? "Up is set by gravity." : "Up is a guess from how the cameras were held."),
      run.totals.components > 1 && [" Each group has its own world frame; this one is in ", code(component.file), "."],
    );
  }
  function change(action) {
    const outcome = action(view);
    repaint();
    return outcome;
  }
  fill(chooser, run.components.map(({ index, size }) => new Option(`Group ${index + 1}: ${count(size, "camera")}`)));
  chooser.hidden = run.totals.components === 1;
  chooser.onchange = () => selection.set(run.components[chooser.selectedIndex].cameras[0]);
  picture.onchange = () => show(shown);
  selection.onChange(({ component }) => (component && component !== shown ? show(component) : repaint()));
  if (run.sigmaDeg) showErrorScale(run.sigmaDeg);
  turnByPointer(change, canvas);
  turnByKeys(change, canvas);
}

function sceneNote({ cameras, points }, { model }) {
  const unplaced = cameras.filter(({ centre }) => !centre).length;
  return [
    "Positions and points come from bundle adjustment, which is no part of the proof.",
    points.length < model.points && ` Shown are ${integer(points.length)} of the ${integer(model.points)} points.`,
    unplaced > 0 && ` Left out for want of a position: ${count(unplaced, "camera")}.`,
    " With Shift, dragging and the arrow keys move the view.",
  ];
}

function globeNote({ index }, { model }) {
  return [
    "Each camera is put on a sphere so that it faces the centre, and only its direction and roll are real.",
    index === 0 && model?.whyNoPositions && ` There are no positions: ${model.whyNoPositions}.`,
  ];
}

function showErrorScale(range) {
  const stops = [0, 0.25, 0.5, 0.75, 1].map(errorColour);
  const ramp = element("span", { className: "ramp", style: `background: linear-gradient(to right, ${stops})` });
  fill($("#error-scale"), `Predicted error ${degrees(range.min)}`, ramp, degrees(errorScaleTop(range)));
}

/** Mouse, pen and finger alike. A press that hardly moves picks a camera. */
function turnByPointer(change, canvas) {
  const RAD_PER_PX = 0.006;
  const CLICK_PX = 5;
  let drag = null;
  canvas.onpointerdown = (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    drag = { x: event.clientX, y: event.clientY, travelledPx: 0 };
  };
  canvas.onpointermove = (event) => {
    if (!drag || !event.isPrimary) return;
    const [right, down] = [event.clientX - drag.x, event.clientY - drag.y];
    drag = { x: event.clientX, y: event.clientY, travelledPx: drag.travelledPx + Math.hypot(right, down) };
    change((view) => (event.shiftKey ? view.shift(right, down) : view.turn(RAD_PER_PX * right, RAD_PER_PX * down)));
  };
  canvas.onpointerup = (event) => {
    const camera = drag?.travelledPx < CLICK_PX && change((view) => view.cameraAt(event.offsetX, event.offsetY));
    if (camera) selection.set(camera);
  };
  canvas.onlostpointercapture = () => (drag = null);
}

function turnByKeys(change, canvas) {
  const [STEP_RAD, STEP_PX] = [Math.PI / 24, 40];
  const arrow = (right, down) => (view, event) =>
    event.shiftKey ? view.shift(STEP_PX * right, STEP_PX * down) : view.turn(STEP_RAD * right, STEP_RAD * down);
  const actions = {
    ArrowLeft: arrow(-1, 0),
    ArrowRight: arrow(1, 0),
    ArrowUp: arrow(0, -1),
    ArrowDown: arrow(0, 1),
    "+": (view) => view.magnify(Math.SQRT2),
    "-": (view) => view.magnify(Math.SQRT1_2),
    Home: (view) => view.reset(),
  };
  canvas.onkeydown = (event) => {
    if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    change((view) => actions[event.key](view, event));
  };
  $("#zoom-in").onclick = () => change(actions["+"]);
  $("#zoom-out").onclick = () => change(actions["-"]);
  $("#reset").onclick = () => change(actions.Home);
}
