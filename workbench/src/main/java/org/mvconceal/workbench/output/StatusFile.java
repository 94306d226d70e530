package org.mvconceal.workbench.output;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.function.Consumer;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.masks.CsvMask;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.results.PictureComparison;

/**
 * A CSV row for each macroblock that was not received, or lacks its reference or residual. It serves as a mask file
 * too.
 */
public final class StatusFile implements Consumer<OutputPicture> {
    private final OutputFile file;
    private final String context;

    /** Starts the table in a file that the caller commits. */
    public StatusFile(OutputFile file, String lossModel, boolean usesLostInformation) {
        this.file = file;
        context = "," + lossModel + "," + usesLostInformation + "\n";
        write(CsvMask.HEADER + ",status,source,vector_x,vector_y,loss_model,uses_lost_information\n");
    }

    @Override
    public void accept(OutputPicture picture) {
        BitSet missingReference = picture.missingReference();
        BitSet listed = LostBlocks.of(picture);
        listed.or(missingReference);
        BitSet withoutResidual = picture.withoutResidual();
        listed.or(withoutResidual);
        int columns = picture.format().widthMbs();
        listed.stream().forEach(address -> {
            PictureComparison.RepairedBlock block = LostBlocks.describe(picture, address);
            String status = missingReference.get(address)
                    ? "missing-reference"
                    : withoutResidual.get(address) ? "no-residual" : picture.isHeld() ? "held" : "concealed";
            write(picture.view() + "," + picture.frame() + "," + address % columns + "," + address / columns + ","
                    + status + "," + block.source() + "," + block.vectorX() + "," + block.vectorY() + context);
        });
    }

    private void write(String text) {
        file.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
