package org.mvconceal.concealment.multiframe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Plane;

/**
 * The pictures after a lost one, and which of their blocks wait for what. A node is a 4x4 block: first those of the
 * lost picture, then those of each successor. Intra blocks, and what predicts from them, are never decoded here.
 */
final class Successors {
    private static final int NONE = -1;

    private final Gap gap;
    private final int blocks;
    private final List<Successor> pictures = new ArrayList<>();
    /** The planes under construction, in the order of their nodes. */
    private final List<Plane> planes = new ArrayList<>();

    private final Map<PictureId, Plane> planesById = new HashMap<>();
    /** By node: how many nodes it still waits for, and the first link to a node that waits for it. */
    private final int[] waiting;

    private final int[] firstLink;
    /** Each node has eight links, one for each corner of its two reference areas; they chain by the node covered. */
    private final int[] nextLink;
    /** By link: how many samples of that node the reference area covers. */
    private final byte[] covered;

    private final int[] released;
    private int releasedCount;

    /** Step 1: decodes the blocks that do not depend on the lost picture. */
    Successors(Gap gap) {
        this.gap = gap;
        List<UpcomingPicture> upcoming = gap.upcoming().stream()
                .filter(next -> next.type() != PictureType.I)
                .toList();
        blocks = 16 * gap.sizeMbs();
        waiting = new int[blocks * (1 + upcoming.size())];
        firstLink = new int[waiting.length];
        nextLink = new int[8 * waiting.length];
        covered = new byte[nextLink.length];
        released = new int[waiting.length];
        Arrays.fill(firstLink, NONE);
        addPlane(gap.picture().id(), gap.picture().samples().luma());
        for (UpcomingPicture next : upcoming) {
            add(next.parse());
        }
        propagate();
        decodeReleased();
    }

    private void addPlane(PictureId id, Plane plane) {
        planes.add(plane);
        planesById.put(id, plane);
    }

    private void add(DecodedPicture parsed) {
        Successor picture = new Successor(parsed);
        picture.luma.paste(planes.get(planes.size() - 1), 0, 0);
        for (int block = 0; block < blocks; block++) {
            if (findSources(parsed, picture, block)) {
                picture.reconstruct(block);
                int node = blocks * planes.size() + block;
                link(picture, node, 0);
                link(picture, node, 1);
                if (waiting[node] == 0) {
                    released[releasedCount++] = node;
                }
            }
        }
        pictures.add(picture);
        addPlane(parsed.id(), picture.luma);
    }

    /** Whether the block can be decoded. A vector into a later loss of the same burst is stretched to this one. */
    private boolean findSources(DecodedPicture parsed, Successor picture, int block) {
        PictureId id = parsed.id();
        boolean any = false;
        for (int list = 0; list < 2; list++) {
            PictureId target = parsed.target(list, picture.left(block), picture.top(block));
            if (target == null) {
                continue;
            }
            int mv = parsed.vector(list, picture.left(block), picture.top(block));
            DecodedPicture decoded = gap.damaged().find(target);
            Plane source =
                    decoded == null ? planesById.get(target) : decoded.samples().luma();
            if (source == null) {
                if (target.time() <= gap.time() || target.time() >= id.time()) {
                    return false;
                }
                source = planes.get(0);
                mv = Mv.scale(mv, id.time() - gap.time(), id.time() - target.time());
            }
            picture.sources[2 * block + list] = source;
            picture.vectors[2 * block + list] = mv;
            any = true;
        }
        return any;
    }

    /** Makes a node wait for those under its reference area, which is rounded to whole samples. */
    private void link(Successor picture, int node, int list) {
        int block = node % blocks;
        int source = planes.indexOf(picture.sources[2 * block + list]);
        if (source < 0) {
            return;
        }
        int mv = picture.vectors[2 * block + list];
        int x = Math.max(0, Math.min(picture.luma.width() - 4, picture.left(block) + ((Mv.x(mv) + 2) >> 2)));
        int y = Math.max(0, Math.min(picture.luma.height() - 4, picture.top(block) + ((Mv.y(mv) + 2) >> 2)));
        for (int corner = 0; corner < 4; corner++) {
            int column = (x >> 2) + (corner & 1);
            int row = (y >> 2) + (corner >> 1);
            int area = (4 - Math.abs(4 * column - x)) * (4 - Math.abs(4 * row - y));
            if (area > 0) {
                int needed = source * blocks + row * picture.columns + column;
                int link = 8 * node + 4 * list + corner;
                covered[link] = (byte) area;
                nextLink[link] = firstLink[needed];
                firstLink[needed] = link;
                waiting[node]++;
            }
        }
    }

    /** Step 2: the lost macroblocks by falling priority, and in raster order where it is equal. */
    int[] byPriority() {
        int[] priorities = new int[gap.sizeMbs()];
        for (int address = 0; address < priorities.length; address++) {
            for (int i = 0; i < 16; i++) {
                for (int link = firstLink[nodeOf(address, i)]; link != NONE; link = nextLink[link]) {
                    priorities[address] += covered[link] * pictureOf(link / 8).decodedNeighbours(link / 8 % blocks);
                }
            }
        }
        return IntStream.range(0, priorities.length)
                .boxed()
                .sorted(Comparator.comparingInt(address -> -priorities[address]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Finds the blocks that become decodable with a macroblock of the lost picture. */
    void release(int address) {
        releasedCount = 0;
        for (int i = 0; i < 16; i++) {
            wake(nodeOf(address, i));
        }
        propagate();
    }

    private void propagate() {
        for (int i = 0; i < releasedCount; i++) {
            pictureOf(released[i]).decoded.set(released[i] % blocks);
            wake(released[i]);
        }
    }

    private void wake(int node) {
        for (int link = firstLink[node]; link != NONE; link = nextLink[link]) {
            if (--waiting[link / 8] == 0) {
                released[releasedCount++] = link / 8;
            }
        }
    }

    /** Decodes the blocks released last from the lost picture as it stands, and returns equation 2. */
    long decodeReleased() {
        for (int i = 0; i < releasedCount; i++) {
            pictureOf(released[i]).reconstruct(released[i] % blocks);
        }
        long sum = 0;
        for (int i = 0; i < releasedCount; i++) {
            sum += pictureOf(released[i]).variation(released[i] % blocks);
        }
        return sum;
    }

    /** From now on, blocks that were predicted from the lost picture's provisional samples count as decoded. */
    void trustProvisional() {
        for (Successor picture : pictures) {
            for (int block = 0; block < blocks; block++) {
                if (waiting[blocks * planes.indexOf(picture.luma) + block] > 0) {
                    picture.decoded.set(block);
                }
            }
        }
    }

    private Successor pictureOf(int node) {
        return pictures.get(node / blocks - 1);
    }

    private int nodeOf(int address, int index) {
        int widthMbs = gap.picture().widthMbs();
        return (4 * (address / widthMbs) + (index >> 2)) * 4 * widthMbs + 4 * (address % widthMbs) + (index & 3);
    }
}
