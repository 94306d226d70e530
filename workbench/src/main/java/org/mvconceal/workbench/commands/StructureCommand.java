package org.mvconceal.workbench.commands;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.encoding.StructureOptions;
import org.mvconceal.workbench.input.TrialInput;

/** {@code structure}: what {@code encode} would do with a geometry and a GOP, without encoding. */
public final class StructureCommand implements Command {
    private static final int MOST_FRAMES = 1000;

    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "structure", "", "Check a geometry and a GOP, and print or draw who predicts from whom.")
                .option("output", "FILE", "write it here, as a drawing if the name ends in .svg")
                .option("frames", "N", "how many (default: from one anchor to the next)");
        return StructureOptions.addGop(StructureOptions.addViews(usage))
                .example("--geometry rig.toml --gop 4")
                .example("--views 8 --gop 12 -o structure.svg");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) {
        arguments.operands("", 0, 0);
        Gop gop = StructureOptions.gop(arguments, false);
        ViewLayout layout = StructureOptions.dependencies(arguments, StructureOptions.layout(arguments));
        int period = gop.intraPeriod() > 0 ? Math.min(MOST_FRAMES - 1, gop.intraPeriod()) : 3 * gop.size();
        PredictionStructure structure =
                PredictionStructure.of(gop, layout, arguments.integer("frames", period + 1, 1, MOST_FRAMES));
        structure.check();
        Optional<Path> output = arguments.path("output");
        if (output.isEmpty()) {
            terminal.out().print(structure.toText());
            return;
        }
        OutputFile.requireNotInput(
                output.get(), TrialInput.geometryFile(arguments.text("geometry").orElse("")));
        boolean drawn = output.get().toString().toLowerCase(Locale.ROOT).endsWith(".svg");
        OutputFile.write(output.get(), drawn ? structure.toSvg() : structure.toText());
    }
}
