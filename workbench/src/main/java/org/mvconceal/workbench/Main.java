package org.mvconceal.workbench;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Dispatcher;
import org.mvconceal.workbench.cli.Terminal;

/** The {@code mvconceal} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(List.of(arguments), Terminal.system()));
    }

    /** Runs a command line and returns its exit status: 0, 1 for bad input or failure, 2 for bad usage. */
    public static int run(List<String> arguments, Terminal terminal) {
        return new Dispatcher(commands(), terminal).run(arguments);
    }

    /** The commands, in the order that the help lists them. */
    static List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        return commands;
    }
}
