package org.mvconceal.workbench.python;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.workbench.process.Dependencies;

/** A script's {@code measure(picture, reference)}. Threads may share it. */
public final class PythonFunction {
    private final PythonPool pool;
    private final PythonScript script;

    /** The options of the spec that nothing has read so far go to the script. */
    public PythonFunction(Spec spec, PythonPool pool) {
        this.pool = pool;
        script = new PythonScript(spec, "measure", pool, Set.of());
    }

    public Dependencies dependencies() {
        return script.dependencies();
    }

    public double measure(int frame, Picture picture, Picture reference) {
        WorkerMessage request = new WorkerMessage("measure", PictureArrays.samples("", picture));
        request.arrays().putAll(PictureArrays.samples("reference_", reference));
        request.header().addProperty("frame", frame);
        PythonWorker worker = pool.acquire(null);
        try {
            return worker.call(script, request, UnaryOperator.identity())
                    .header()
                    .get("value")
                    .getAsDouble();
        } finally {
            pool.release(worker);
        }
    }
}
