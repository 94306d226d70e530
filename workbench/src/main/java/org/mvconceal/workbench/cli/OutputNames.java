package org.mvconceal.workbench.cli;

import java.nio.file.Path;
import java.util.List;
import org.mvconceal.sequences.userio.OutputFile;

/** Refuses an output whose name promises a format that the command does not write, since no player would open it. */
public final class OutputNames {
    private static final String CONTAINERS = "mp4|m4v|mov|mkv|webm|avi|ts|mts|m2ts";

    private OutputNames() {}

    public static void requireRawVideo(Path output, List<Path> inputs) {
        refuse(output, inputs, CONTAINERS + "|264|h264", "the output is raw video; name it .y4m, .yuv or .png");
    }

    public static void requireAnnexB(Path output, List<Path> inputs) {
        refuse(output, inputs, CONTAINERS + "|y4m|yuv|png", "the output is an Annex B stream; name it .264");
    }

    public static void requireTrace(Path output, List<Path> inputs) {
        refuse(
                output,
                inputs,
                CONTAINERS + "|264|h264|y4m|yuv|png|csv|pcap|pcapng",
                "without --loss the output is a trace; name it .txt, or add --loss none for the capture's stream");
    }

    private static void refuse(Path output, List<Path> inputs, String extensions, String advice) {
        if (output.toString().matches("(?is).*\\.(" + extensions + ")")) {
            OutputFile.requireNotInput(output, inputs);
            throw new UsageException(output + ": " + advice);
        }
    }
}
