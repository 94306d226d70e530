package org.mvconceal.workbench.commands;

import java.nio.file.Path;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.encoding.SceneRenderer;

/** {@code scene}: films the built-in 3-D scene through a geometry's cameras. */
public final class SceneCommand implements Command {
    @Override
    public Usage usage() {
        return SceneRenderer.addOptions(new Usage("scene", "-o OUT.y4m", "Render the views of a synthetic 3-D scene."))
                .example("--geometry grid:3x3 --size cif --frames 25 -o cam.y4m");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) {
        arguments.operands("", 0, 0);
        SceneRenderer.render(Path.of(arguments.required("output")), arguments, terminal);
    }
}
