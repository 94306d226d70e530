package org.mvconceal.workbench.sweep;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Shell;

/** Submits a sweep as a job array of shards, and a job that merges and reports when they have ended. */
public final class Slurm {
    private final Path directory;
    private final List<String> sweep;
    private final List<String> sbatchOptions;

    /**
     * Prepares a submission.
     *
     * @param directory where the scripts and logs go
     * @param mainClass the class that runs a command line
     * @param arguments the sweep's command line, without a shard
     */
    public Slurm(Path directory, String mainClass, List<String> arguments, List<String> sbatchOptions) {
        this.directory = directory.toAbsolutePath();
        this.sbatchOptions = sbatchOptions;
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        sweep = Stream.concat(Stream.of("-cp", classPath, mainClass), arguments.stream())
                .toList();
    }

    private void writeScripts(int shards, List<String> shardOptions) {
        OutputFile.write(directory.resolve("merge.sh"), script("--merge"));
        OutputFile.write(
                directory.resolve("array.sh"),
                script(("--no-report --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\" " + Shell.join(shardOptions))
                        .strip()));
    }

    /** Nothing that the user named goes into an #SBATCH line, where quoting would not protect it. */
    private String script(String lastOptions) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return "#!/bin/sh\nset -ef\nexport LC_ALL=C.UTF-8\ncd "
                + Shell.join(List.of(Path.of("").toAbsolutePath().toString())) + "\nexec " + Shell.join(List.of(java))
                + " -XX:+UseParallelGC ${JAVA_OPTS:-} " + Shell.join(sweep) + " " + lastOptions + "\n";
    }

    /** Submits both jobs, and returns their ids. Only the shards get {@code shardOptions}. */
    public List<String> submit(int shards, int threads, List<String> shardOptions) throws IOException {
        writeScripts(shards, shardOptions);
        String cores = "--cpus-per-task=" + threads;
        String array =
                sbatch("array.sh", "--job-name=mvconceal", cores, "--array=1-" + shards, "--output=shard-%A-%a.log");
        String merge = sbatch(
                "merge.sh",
                "--job-name=mvconceal-merge",
                cores,
                "--dependency=afterany:" + array,
                "--output=merge-%j.log");
        return List.of(array, merge);
    }

    private String sbatch(String script, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(List.of(options));
        command.addAll(sbatchOptions);
        command.add(script);
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new InputException(
                    "cannot run sbatch; is this a Slurm login node? The scripts are in " + directory, e);
        }
        process.getOutputStream().close();
        String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(answer);
        if (process.onExit().join().exitValue() != 0 || !id.find()) {
            throw new InputException("sbatch refused " + directory.resolve(script) + ": " + answer);
        }
        return id.group(1);
    }
}
