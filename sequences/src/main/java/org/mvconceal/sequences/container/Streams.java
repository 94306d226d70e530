package org.mvconceal.sequences.container;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.capture.SessionDescription;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.RereadableFile;

/**
 * Opens H.264 and MVC streams: Annex B, JM's RTP dump, MP4 or MOV, Matroska, MPEG-TS or M2TS, AVI, DHAV, and packet
 * captures. The content decides the format. A file that is cut short gives the units that it still holds.
 */
public final class Streams {
    private Streams() {}

    /** The stream in a file; {@code -} is standard input. */
    public static NalSource open(Path file) throws IOException {
        return open(file, 0, null);
    }

    /**
     * As {@link #open(Path)}, with the choices that only a packet capture allows.
     *
     * @param rtpStream the number of an {@link RtpStream}, or 0 for the H.264 stream with the most packets
     * @param sdp a session description with parameter sets, or null for the .sdp of the same name if there is one
     */
    public static NalSource open(Path file, int rtpStream, @Nullable Path sdp) throws IOException {
        String name = InputFile.name(file);
        InputStream in = new BufferedInputStream(InputFile.open(file), 1 << 16);
        RereadableFile capture = null;
        try {
            in.mark(Format.HEAD_BYTES);
            byte[] head = in.readNBytes(Format.HEAD_BYTES);
            in.reset();
            Format format = Format.of(head, name);
            if (format != Format.CAPTURE && (rtpStream != 0 || sdp != null)) {
                throw new InputException(name + ": is not a packet capture, so it takes neither --stream nor --sdp");
            }
            NalSource source = switch (format) {
                case ANNEX_B -> new AnnexBReader(in, name);
                case RTP_DUMP -> new RtpDumpReader(in, name);
                case MP4 -> new Mp4Reader(new Mp4File(file, in));
                case MATROSKA -> new MatroskaReader(in, file);
                case AVI -> new AviReader(in, name);
                case DHAV -> new DhavReader(in, name);
                case TRANSPORT_STREAM ->
                    new TransportStreamReader(new TransportPackets(in, TransportPackets.packetBytes(head)), name);
                case CAPTURE -> {
                    capture = new RereadableFile(file, in);
                    in.close();
                    yield Captures.open(
                            capture,
                            rtpStream,
                            sdp != null ? sdp : SessionDescription.beside(file).orElse(null));
                }
            };
            return new NonEmpty(source, file, capture);
        } catch (IOException | RuntimeException e) {
            in.close();
            if (capture != null) {
                capture.close();
            }
            throw e;
        }
    }

    /** The stream in one file, or in a file per view as JMVC writes them, named in any order. */
    public static NalSource open(List<Path> files) throws IOException {
        if (files.isEmpty()) {
            throw new InputException("no stream is named");
        }
        return files.size() == 1 ? open(files.get(0)) : new ViewFilesReader(files);
    }

    /** An Annex B stream in memory. */
    public static NalSource of(byte[] annexB) {
        return new AnnexBReader(new ByteArrayInputStream(annexB), "");
    }

    /** Names the file when it cannot be read, or turns out to hold nothing. */
    private static final class NonEmpty implements NalSource {
        private final NalSource source;
        private final Path file;
        private final @Nullable RereadableFile capture;
        private boolean started;

        NonEmpty(NalSource source, Path file, @Nullable RereadableFile capture) {
            this.capture = capture;
            this.source = source;
            this.file = file;
        }

        @Override
        public byte @Nullable [] next() {
            try {
                byte[] unit = source.next();
                if (unit == null && !started) {
                    throw new InputException(InputFile.name(file) + ": holds no H.264 video");
                }
                started = true;
                return unit;
            } catch (IOException e) {
                throw FileErrors.cannotRead(file, e);
            }
        }

        @Override
        public Delivery delivery() {
            return source.delivery();
        }

        @Override
        public ContainerInfo container() {
            return source.container();
        }

        @Override
        public void close() throws IOException {
            source.close();
            if (capture != null) {
                capture.close();
            }
        }
    }
}
