package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Dispatcher;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;

/** {@code demo}: a whole study from nothing, as three commands that it shows while it runs them. */
public final class DemoCommand implements Command {
    private static final int VIEWS = 3;
    private static final String SCENE = "--views " + VIEWS + " --size 352x288 --frames 25";
    private static final String ENCODING = "--qp 28 --gop 8 --slice-rows 1";
    private static final String STUDY =
            "--loss mb:22% --loss slice:10% --seeds 1-3 --methods wpa,copy,bma,obma,lin-hybrid,ebian3,fusion"
                    + ",restore:preset=fast";

    @Override
    public Usage usage() {
        return new Usage(
                        "demo",
                        "",
                        "Render a scene, encode it, damage it and compare the main methods; needs no input.")
                .option("output", "DIR", "where the views, the stream and the report go (default demo)")
                .option("threads", "N", "threads to use (default: all cores)")
                .example("")
                .example("-o results");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        arguments.operands("", 0, 0);
        arguments.threads();
        Path directory = arguments.path("output").orElse(Path.of("demo"));
        OutputFile.createDirectory(directory);
        String stream = name(directory, "square.264");
        List<String> encode = new ArrayList<>();
        List<String> compare = new ArrayList<>(List.of(stream));
        for (int view = 0; view < VIEWS; view++) {
            encode.add(name(directory, "square_" + view + ".y4m"));
            compare.addAll(List.of("--original", encode.get(view)));
        }
        Terminal aside = terminal.withoutStandardOutput();
        step(new SceneCommand(), words(List.of(), SCENE, name(directory, "square.y4m")), arguments, aside);
        step(new EncodeCommand(), words(encode, ENCODING, stream), arguments, aside);
        step(new CompareCommand(), words(compare, STUDY, name(directory, "")), arguments, terminal);
    }

    /** A name that cannot be taken for an option. */
    private static String name(Path directory, String file) {
        String name = directory.resolve(file).toString();
        return name.startsWith("-") || name.isEmpty() ? "./" + name : name;
    }

    private static List<String> words(List<String> inputs, String options, String output) {
        return Stream.of(inputs, List.of(options.split(" ")), List.of("-o", output))
                .flatMap(List::stream)
                .toList();
    }

    private static void step(Command command, List<String> words, Arguments demo, Terminal terminal)
            throws IOException {
        List<String> all = new ArrayList<>(words);
        demo.text("threads").ifPresent(threads -> all.addAll(List.of("--threads", threads)));
        terminal.note("$ mvconceal " + command.usage().name() + " " + Shell.join(all));
        Dispatcher.execute(command, all, terminal);
        terminal.note("");
    }
}
