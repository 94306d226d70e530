package org.mvconceal.benchmarks;

import java.io.File;
import java.io.IOException;
import org.jcodec.codecs.h264.BufferH264ES;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;

/** Decodes an Annex B stream with JCodec's own decoder, as a peer. Arguments: STREAM WIDTH HEIGHT. */
public final class JcodecDecode {
    private JcodecDecode() {}

    public static void main(String[] args) throws IOException {
        BufferH264ES stream = new BufferH264ES(NIOUtils.fetchFromFile(new File(args[0])));
        Picture out = Picture.create(Integer.parseInt(args[1]), Integer.parseInt(args[2]), ColorSpace.YUV420);
        H264Decoder decoder = new H264Decoder();
        for (Packet packet = stream.nextFrame(); packet != null; packet = stream.nextFrame()) {
            decoder.decodeFrame(packet.getData(), out.getData());
        }
    }
}
