package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A script that was written against a release is still understood. */
class ReleasedCommandsTest {
    private final CommandLine parser = Main.commands(Console.system());

    @Test
    void everyReleasedCommandAndFlagIsStillThere() throws IOException, URISyntaxException {
        List<String> released = Files.readAllLines(
                Path.of(getClass().getResource("released/commands.txt").toURI()));
        List<String> today = Stream.concat(Stream.of(parser), parser.getSubcommands().values().stream())
                .flatMap(command -> describe(command.getCommandSpec()).stream())
                .toList();
        Files.write(Path.of("target/commands.txt"), today);

        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !today.contains(line)))
                .as("released commands and flags that were removed, renamed or changed")
                .isEmpty();
    }

    /** Every released choice, a value of every type, and no more arguments than were required. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "run photos",
                "run photos --focal 800.5 --pairs sequential --gravity g --gravity-sigma 0.5 --no-robust",
                "run photos --masks m --strict --rotations-only --lens auto",
                "run film.mp4 --lens perspective --pairs auto",
                "run database.db --lens fisheye --pairs all",
                "run photos --lens equirectangular",
                "demo",
                "demo --seed -5000000000 --threads 2 --time-limit 0.5 --robust",
                "average graph",
                "average graph --method cso3 --solver builtin",
                "average graph --method cso3-iso --solver scs",
                "average graph --method o3-iso",
                "average graph --method o3-aniso",
                "average graph --method spectral",
                "evaluate estimate reference",
                "verify out",
                "pair first second",
                "experiment ranks --size paper --instances 3 --cameras 5,10 --densities 0.5,1",
                "experiment synthetic --size quick --scs-cameras 0",
                "experiment three-cameras",
                "experiment parameterization",
                "experiment table a b --reference c --reference d --method o3-iso,cso3"
            })
    void releasedCallStillParses(String call) {
        String[] words = call.split(" ", -1);
        assertThat(parser.parseArgs(words).subcommand().commandSpec().name()).isEqualTo(words[0]);
    }

    private static List<String> describe(CommandSpec command) {
        List<String> lines = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                lines.add(command.name() + " " + name + values(option));
            }
            if (option.negatable()) {
                lines.add(command.name() + " --no-" + option.longestName().substring(2) + values(option));
            }
        }
        command.positionalParameters()
                .forEach(argument -> lines.add(command.name() + " argument " + argument.index() + values(argument)));
        return lines;
    }

    private static String values(ArgSpec argument) {
        return " takes " + argument.arity()
                + (argument.splitRegex().isEmpty() ? "" : " split at " + argument.splitRegex());
    }
}
