package org.mvconceal.sequences.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jcodec.containers.mp4.boxes.Box;
import org.jcodec.containers.mp4.boxes.Header;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.RereadableFile;

/**
 * The boxes of an MP4 or MOV file. JCodec parses their contents; the tree is walked here, because JCodec's own walk
 * allocates whatever a damaged count asks for and drops mvcC.
 */
final class Mp4File implements Closeable {
    private static final int MAX_TABLE_BYTES = 64 << 20;
    private static final int MAX_CHILDREN = 1 << 16;

    private final String name;
    private final RereadableFile source;
    private final FileChannel channel;
    private final long size;

    /** A box at {@code start} whose content lies from {@code body} to {@code end}. */
    record Atom(String type, long start, long body, long end) {
        Atom skip(int bytes) {
            return new Atom(type, start, Math.min(end, body + bytes), end);
        }
    }

    /** The index may come last, so a pipe is first copied to a temporary file. Closes the stream. */
    Mp4File(Path file, InputStream in) throws IOException {
        name = InputFile.name(file);
        source = new RereadableFile(file, in);
        in.close();
        channel = FileChannel.open(source.path());
        size = channel.size();
    }

    String name() {
        return name;
    }

    long size() {
        return size;
    }

    Atom root() {
        return new Atom("file", 0, 0, size);
    }

    /** The box at a position, cut to end at {@code limit}; null where there is none. */
    @Nullable
    Atom atomAt(long position, long limit) throws IOException {
        ByteBuffer header = read(position, Math.min(16, limit - position));
        if (header.remaining() < 8) {
            return null;
        }
        long length = Integer.toUnsignedLong(header.getInt());
        byte[] type = new byte[4];
        header.get(type);
        if (length == 1 && header.remaining() == Long.BYTES) {
            length = header.getLong();
        } else if (length == 0) {
            length = limit - position;
        }
        if (length < header.position()) {
            return null;
        }
        long end = position + Math.min(length, limit - position);
        return new Atom(new String(type, StandardCharsets.ISO_8859_1), position, position + header.position(), end);
    }

    List<Atom> children(Atom parent) throws IOException {
        List<Atom> children = new ArrayList<>();
        Atom child = atomAt(parent.body, parent.end);
        for (; child != null && children.size() < MAX_CHILDREN; child = atomAt(child.end, parent.end)) {
            children.add(child);
        }
        return children;
    }

    /** The first box along a path of types, or null. */
    @Nullable
    Atom find(Atom parent, String... types) throws IOException {
        Atom found = parent;
        for (String type : types) {
            Atom child = atomAt(found.body, found.end);
            while (child != null && !child.type.equals(type)) {
                child = atomAt(child.end, found.end);
            }
            if (child == null) {
                return null;
            }
            found = child;
        }
        return found;
    }

    Atom require(Atom parent, String... types) throws IOException {
        Atom found = find(parent, types);
        if (found == null) {
            throw error("the MP4 index is damaged or cut short: it has no " + String.join("/", types) + " box");
        }
        return found;
    }

    ByteBuffer content(Atom atom) throws IOException {
        if (atom.end - atom.body > MAX_TABLE_BYTES) {
            throw error("its " + atom.type + " box is larger than the limit of " + (MAX_TABLE_BYTES >> 20) + " MB");
        }
        return read(atom.body, atom.end - atom.body);
    }

    <T extends Box> T parse(Atom atom, Function<Header, T> type) throws IOException {
        ByteBuffer content = content(atom);
        T box = type.apply(new Header(atom.type));
        try {
            requireRoomForEntries(atom.type, content);
            box.parse(content);
        } catch (RuntimeException e) {
            throw new InputException(name + ": the MP4 index is damaged or cut short in its " + atom.type + " box", e);
        }
        return box;
    }

    private static void requireRoomForEntries(String type, ByteBuffer table) {
        int entries = switch (type) {
            case "stsz" -> table.getInt(4) == 0 ? table.getInt(8) : 0;
            case "stsc", "stco", "co64", "stts", "ctts" -> table.getInt(4);
            case "trun" -> (table.getInt(0) & 0xF00) == 0 ? 0 : table.getInt(4);
            default -> 0;
        };
        if (entries < 0 || entries > table.remaining() / Integer.BYTES) {
            throw new BufferUnderflowException();
        }
    }

    /** Up to {@code length} bytes: fewer, or none, where the range leaves the file. */
    ByteBuffer read(long position, long length) throws IOException {
        long available = position < 0 ? 0 : Math.max(0, Math.min(length, size - position));
        ByteBuffer bytes = ByteBuffer.allocate(Nal.checkSize(available, name));
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, position + bytes.position()) < 0) {
                break;
            }
        }
        return bytes.flip();
    }

    InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        source.close();
    }
}
