package org.mvconceal.workbench;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Dispatcher;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.commands.CompareCommand;
import org.mvconceal.workbench.commands.DamageCommand;
import org.mvconceal.workbench.commands.DataCommand;
import org.mvconceal.workbench.commands.DatasetCommand;
import org.mvconceal.workbench.commands.DecodeCommand;
import org.mvconceal.workbench.commands.DemoCommand;
import org.mvconceal.workbench.commands.EncodeCommand;
import org.mvconceal.workbench.commands.InfoCommand;
import org.mvconceal.workbench.commands.MethodsCommand;
import org.mvconceal.workbench.commands.PsnrCommand;
import org.mvconceal.workbench.commands.SceneCommand;
import org.mvconceal.workbench.commands.StructureCommand;
import org.mvconceal.workbench.commands.SweepCommand;
import org.mvconceal.workbench.data.DataDirectory;

/** The {@code mvconceal} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // Java 17 does this by itself.
        if (Runtime.version().feature() > 17) {
            HeapWatch.start();
        }
        System.exit(run(List.of(arguments), Terminal.system()));
    }

    /** Runs a command line and returns its exit status: 0, 1 for bad input or failure, 2 for bad usage. */
    public static int run(List<String> arguments, Terminal terminal) {
        return new Dispatcher(commands(), terminal, DataDirectory::advice).run(arguments);
    }

    /** The commands, in the order that the help lists them. */
    static List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        commands.add(new DemoCommand());
        commands.add(new InfoCommand());
        commands.add(new MethodsCommand());
        commands.add(new DecodeCommand());
        commands.add(new DamageCommand());
        commands.add(new CompareCommand());
        commands.add(new EncodeCommand());
        commands.add(new StructureCommand());
        commands.add(new SceneCommand());
        commands.add(new PsnrCommand());
        commands.add(new SweepCommand(Main.class));
        commands.add(new DatasetCommand());
        commands.add(new DataCommand());
        return commands;
    }
}
