package org.mvconceal.workbench.python;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.process.ChildProcess;
import org.mvconceal.workbench.process.Launcher;

/** One Python process, which serves one call at a time and keeps the scripts that it has loaded. */
final class PythonWorker implements AutoCloseable {
    static final String ADVICE = "install Python 3.9 or newer with NumPy";

    private static final String GREETING = "\nmvconceal worker\n";
    /** Any Python can run this far enough to say what it lacks. */
    private static final String BOOTSTRAP = String.join(
            "; ",
            "import sys",
            "sys.version_info < (3, 9) and sys.exit('this is Python %d.%d' % sys.version_info[:2])",
            "sys.path[:] = [sys.argv.pop()] + [place for place in sys.path if place]",
            "from mvconceal._worker import main",
            "main()");
    /** Importing a large library from a cold disk takes long, whatever a picture may take. */
    private static final int LEAST_LOADING_SECONDS = 120;

    private static final int LAST_WORDS_MILLISECONDS = 2000;

    private final ChildProcess child;
    private final DataOutputStream requests;
    private final DataInputStream replies;
    private final Thread listener;
    private final Consumer<String> tracebacks;
    private final Map<PythonScript, Integer> loaded = new HashMap<>();
    private volatile String lastLine = "";
    private volatile boolean started;
    private boolean usable = true;

    /** Starts Python on the package in {@code library}, and does not wait for it. */
    PythonWorker(Launcher launcher, Path python, Path library, Consumer<String> tracebacks) throws IOException {
        this.tracebacks = tracebacks;
        ProcessBuilder builder =
                launcher.builder(List.of(python.toString(), "-B", "-u", "-c", BOOTSTRAP, library.toString()));
        // The workers are the parallelism, and sums must not depend on a library's thread count.
        Stream.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
                .forEach(variable -> builder.environment().putIfAbsent(variable, "1"));
        builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
        builder.environment().put("PYTHONIOENCODING", "utf-8:backslashreplace");
        child = ChildProcess.start(builder);
        requests = new DataOutputStream(child.process().getOutputStream());
        replies = new DataInputStream(child.process().getInputStream());
        listener = new Thread(() -> listen(launcher.console()), "python output");
        listener.setDaemon(true);
        listener.start();
    }

    private void listen(Consumer<String> console) {
        try (BufferedReader lines = child.process().errorReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                lastLine = line;
                if (started && !line.contains(File.separator + "mvconceal" + File.separator + "_")) {
                    console.accept(line);
                }
            }
        } catch (IOException e) {
            lastLine = String.valueOf(e.getMessage());
        }
    }

    /** Waits until it is ready, and returns the versions of Python and NumPy. */
    String awaitStart(Path python) {
        Future<?> alarm = child.limit(LEAST_LOADING_SECONDS);
        try {
            // A wrapper script or a site hook may print before the worker has taken the pipe.
            for (int matched = 0; matched < GREETING.length(); ) {
                int next = replies.readUnsignedByte();
                matched = next == GREETING.charAt(matched) ? matched + 1 : next == '\n' ? 1 : 0;
            }
            started = true;
            return WorkerMessage.read(replies).text("version");
        } catch (IOException e) {
            end();
            throw new InputException(
                    python + " cannot run methods or metrics"
                            + (lastLine.isBlank() ? "" : " (" + lastLine.strip() + ")") + "; " + ADVICE
                            + ", or set MVCONCEAL_PYTHON to one that has it",
                    e);
        } finally {
            alarm.cancel(false);
        }
    }

    /** Sends a request to a script, answers what it asks on the way, and returns its result. */
    WorkerMessage call(PythonScript script, WorkerMessage request, UnaryOperator<WorkerMessage> answers) {
        if (!loaded.containsKey(script)) {
            WorkerMessage load = script.loadRequest();
            load.header().addProperty("script", loaded.size());
            exchange(script, load, answers, Math.max(LEAST_LOADING_SECONDS, script.seconds()));
            script.requireUnchanged();
            loaded.put(script, loaded.size());
        }
        request.header().addProperty("script", loaded.get(script));
        return exchange(script, request, answers, script.seconds());
    }

    private WorkerMessage exchange(
            PythonScript script, WorkerMessage request, UnaryOperator<WorkerMessage> answers, int seconds) {
        Future<?> alarm = child.limit(seconds);
        usable = false;
        try {
            request.write(requests);
            WorkerMessage reply = WorkerMessage.read(replies);
            while (!reply.text("op").equals("done") && !reply.text("op").equals("failed")) {
                answers.apply(reply).write(requests);
                reply = WorkerMessage.read(replies);
            }
            usable = alarm.cancel(false) && !child.timedOut();
            if (reply.text("op").equals("failed")) {
                tracebacks.accept(reply.text("traceback"));
                throw new InputException(script.name() + ": " + reply.text("reason"));
            }
            return reply;
        } catch (IOException e) {
            int status = end();
            throw new InputException(
                    script.name()
                            + (child.timedOut()
                                    ? " did not return within " + seconds + " s; :timeout=SECONDS sets the limit"
                                    : " ended its Python process, with status " + status),
                    e);
        } finally {
            alarm.cancel(false);
        }
    }

    /** Whether it is between calls, and alive. */
    boolean isUsable() {
        return usable && child.process().isAlive();
    }

    /** Closing its input lets it end by itself, with all that it printed passed on. */
    private int end() {
        try {
            requests.close();
        } catch (IOException e) {
            child.close();
        }
        int status = child.exitStatus();
        try {
            listener.join(LAST_WORDS_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return status;
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = child.process().descendants().toList();
        descendants.forEach(ProcessHandle::destroyForcibly);
        end();
    }
}
