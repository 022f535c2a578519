package org.rotacert.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.render.VariedScenes;

/** Whether {@code sigmaDeg} covers the real errors, on rendered scenes that the seed makes new. */
final class ErrorBars implements Benchmark {
    private static final int SCENES = 50;

    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        MarkdownTable.start(
                "Rendered scenes, varied in path, lens, texture and noise.",
                "scene",
                "intrinsics",
                "posed",
                "verdict",
                "RMS °",
                "predicted RMS °",
                "within 2σ");
        List<Coverage> runs = new ArrayList<>();
        for (int k = 0; k < setup.scaled(SCENES); k++) {
            int number = (int) setup.seed() + k;
            RenderedFolder folder = RenderedFolder.of(VariedScenes.number(number), setup);
            for (Prior prior : setup.intrinsics()) {
                runs.add(measure(setup, number, folder, prior));
            }
        }
        System.out.println();
        MarkdownTable.start(
                "Over all of them.",
                "intrinsics",
                "trust",
                "scenes",
                "cameras",
                "within 2σ, %",
                "median real ÷ predicted");
        runs.stream()
                .collect(Collectors.groupingBy(run -> run.prior + " " + run.trust, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(ErrorBars::sumUp);
    }

    private static Coverage measure(Setup setup, int number, RenderedFolder folder, Prior prior)
            throws IOException, InterruptedException {
        CommandRun run = folder.run(setup, "2g", prior);
        RotationErrors errors = folder.errors(run);
        Map<String, Double> sigmaDeg = run.numbers("sigmaDeg");
        long covered = errors.perCameraDeg().entrySet().stream()
                .filter(error -> error.getValue() <= 2 * sigmaDeg.getOrDefault(error.getKey(), 0.0))
                .count();
        MarkdownTable.row(
                number,
                prior,
                errors.count() + " of " + folder.truth().size(),
                run.verdict(),
                errors.rmsDeg(),
                run.predictedRmsDeg(),
                covered);
        return new Coverage(
                prior, run.value("trust"), errors.count(), covered, errors.rmsDeg() / run.predictedRmsDeg());
    }

    private static void sumUp(List<Coverage> runs) {
        int cameras = runs.stream().mapToInt(Coverage::cameras).sum();
        long covered = runs.stream().mapToLong(Coverage::covered).sum();
        double[] ratios =
                runs.stream().mapToDouble(Coverage::realOverPredicted).sorted().toArray();
        MarkdownTable.row(
                runs.get(0).prior,
                runs.get(0).trust,
                runs.size(),
                cameras,
                100.0 * covered / cameras,
                ratios[ratios.length / 2]);
    }

    private record Coverage(Prior prior, String trust, int cameras, long covered, double realOverPredicted) {}
}
