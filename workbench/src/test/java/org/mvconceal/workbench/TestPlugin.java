package org.mvconceal.workbench;

import java.nio.file.Path;
import java.util.List;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.sequences.userio.OutputFile;

/** Methods that misbehave, for tests to load with {@code --plugin}. */
public final class TestPlugin implements MethodFamily {
    /** A directory that registers this class. */
    static Path in(Path directory) {
        Path plugin = directory.resolve("plugin");
        OutputFile.write(
                plugin.resolve("META-INF/services/" + MethodFamily.class.getName()), TestPlugin.class.getName());
        return plugin;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        Concealer throwing = damaged -> {
            throw new IllegalStateException("no idea");
        };
        Concealer peeking = new Concealer() {
            @Override
            public void conceal(DamagedPicture damaged) {}

            @Override
            public int lookAhead() {
                return 2;
            }

            @Override
            public boolean usesLostInformation() {
                return true;
            }
        };
        return List.of(
                ConcealmentMethod.of("throws", ConcealmentMethod.Scope.BOTH, "Fails on damage", "", spec -> throwing),
                ConcealmentMethod.of(
                        "peeks",
                        ConcealmentMethod.Scope.BOTH,
                        "Declares a delay and lost information",
                        "",
                        spec -> peeking),
                ConcealmentMethod.of("stillborn", ConcealmentMethod.Scope.BOTH, "Fails when it is made", "", spec -> {
                    throw new IllegalStateException("cannot start");
                }));
    }
}
