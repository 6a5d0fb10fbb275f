// Draws each slide's scene with `drawScene`, and unfolds the answers for printing.
(() => {
  /** In ems. */
  const TALLEST_GRAPH = 16;

  function draw() {
    for (const stage of document.querySelectorAll("[data-scene]")) {
      const ems = stage.clientWidth / Number.parseFloat(getComputedStyle(stage).fontSize);
      const scene = JSON.parse(stage.dataset.scene);
      stage.replaceChildren(drawScene(scene, { ems, tall: TALLEST_GRAPH }));
    }
  }

  window.addEventListener("resize", draw);
  window.addEventListener("beforeprint", () => {
    for (const answer of document.querySelectorAll("details")) answer.open = true;
  });
  draw();
})();
