package org.mvconceal.workbench.commands;

import java.util.List;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.external.DecoderCommand;
import org.mvconceal.workbench.python.PythonMethod;

/** {@code methods}: the registered methods and geometries. */
public final class MethodsCommand implements Command {
    private static final int COLUMN = 18;

    @Override
    public Usage usage() {
        return new Usage("methods", "", "List the concealment methods with their options, and the geometries.")
                .example("")
                .example("--plugin mine.jar");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) {
        arguments.operands("", 0, 0);
        List<ConcealmentMethod> methods = Methods.load().all();
        for (ConcealmentMethod.Scope scope : ConcealmentMethod.Scope.values()) {
            List<ConcealmentMethod> ofScope =
                    methods.stream().filter(method -> method.scope() == scope).toList();
            if (!ofScope.isEmpty()) {
                terminal.print(
                        switch (scope) {
                            case BLOCKS -> "For lost blocks:";
                            case FRAMES -> "For lost pictures:";
                            case BOTH -> "For both:";
                        });
                ofScope.forEach(method -> terminal.out()
                        .print(Usage.columns("  " + method.name(), method.description(), COLUMN)
                                + (method.options().isEmpty() ? "" : Usage.columns("", method.options(), COLUMN + 2))));
                terminal.print("");
            }
        }
        terminal.print("From outside Java:");
        terminal.out()
                .print(Usage.columns("  " + PythonMethod.NAME, PythonMethod.DESCRIPTION, COLUMN)
                        + Usage.columns("", PythonMethod.OPTIONS, COLUMN + 2)
                        + Usage.columns(
                                "  " + DecoderCommand.FFMPEG,
                                "The installed FFmpeg's own decode, in compare and sweep",
                                COLUMN)
                        + Usage.columns("", DecoderCommand.FFMPEG_OPTIONS, COLUMN + 2));
        terminal.print("");
        terminal.print(
                "A spec is NAME[:key=value]... BLOCK+FRAME pairs two; the half not named is obma or frame-copy.");
        terminal.print("Every method for lost blocks also takes deblock=off|on: the loop filter on what it concealed.");
        terminal.print("Geometries: " + String.join(", ", Geometries.load().names()));
    }
}
