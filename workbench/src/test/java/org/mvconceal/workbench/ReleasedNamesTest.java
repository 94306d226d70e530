package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;

/** Every command, flag, method, option and column that the release offered is still there. */
class ReleasedNamesTest {
    /** The lines {@code KIND NAME: ITEM...} of one kind, as items by name. */
    private static Map<String, List<String>> released(String kind) throws IOException {
        Map<String, List<String>> items = new LinkedHashMap<>();
        try (InputStream in = ReleasedNamesTest.class.getResourceAsStream("release-1.0.0.txt")) {
            Pattern.compile("(?m)^" + kind + " ?(\\S*):(.*)$")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .forEach(line -> items.computeIfAbsent(line.group(1), name -> new ArrayList<>())
                            .addAll(words(line.group(2))));
        }
        assertThat(items).isNotEmpty();
        return items;
    }

    private static List<String> words(String text) {
        return Pattern.compile("[^\\w-]+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    @Test
    void everyCommandHasItsFlags() throws IOException {
        released("command").forEach((command, flags) -> {
            List<String> offered = Pattern.compile("(?m)^  (-\\w, )?--[\\w-]+")
                    .matcher(Cli.ok(command, "--help").out())
                    .results()
                    .flatMap(match -> words(match.group()).stream())
                    .toList();
            assertThat(offered).as(command).containsAll(flags);
        });
    }

    @Test
    void everyMethodHasItsOptionsAndEveryGeometryItsName() throws IOException {
        Map<String, ConcealmentMethod> methods =
                Methods.load().all().stream().collect(Collectors.toMap(ConcealmentMethod::name, Function.identity()));
        released("method").forEach((name, options) -> {
            assertThat(methods).containsKey(name);
            assertThat(words(methods.get(name).options())).as(name).containsAll(options);
        });
        assertThat(words(Cli.ok("methods").out().replaceFirst("(?s).*Geometries:", "")))
                .containsAll(released("geometries").get(""));
    }

    @Test
    void everyFileHasItsColumnsInTheirPlaces(@TempDir Path out) throws IOException {
        Clip clip = Clip.in(out);
        Cli.ok("compare", clip.stream(), "--loss", "mb:9%", "--methods", "copy", "--no-report", "-o", out);
        Cli.ok("decode", clip.stream(), "--loss", "mb:9%", "--method", "copy", "--status", out.resolve("status.csv"));
        Cli.ok("damage", clip.stream(), "--loss", "mb:9%", "-o", out.resolve("mask.csv"));
        Cli.ok(
                "encode",
                clip.original(0),
                "--frames",
                1,
                "--stats",
                out.resolve("stats.csv"),
                "-o",
                out.resolve("x.264"));
        Files.writeString(
                out.resolve("psnr.csv"),
                Cli.ok("psnr", clip.original(0), clip.original(1), "--per-frame")
                        .out());
        for (Map.Entry<String, List<String>> file : released("columns").entrySet()) {
            assertThat(words(Files.readAllLines(out.resolve(file.getKey())).get(0)))
                    .as(file.getKey())
                    .startsWith(file.getValue().toArray(String[]::new));
        }
        for (String table : released("tables").get("")) {
            assertThat(out.resolve("tables/" + table + ".md")).isNotEmptyFile();
            assertThat(out.resolve("tables/" + table + ".tex")).isNotEmptyFile();
        }
    }
}
