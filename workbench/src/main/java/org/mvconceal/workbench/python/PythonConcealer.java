package org.mvconceal.workbench.python;

import com.google.gson.JsonArray;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.masks.Grid;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Plane;

/** Hands each damaged picture to a script in a worker, and takes back the lost macroblocks alone. */
final class PythonConcealer implements Concealer {
    /** The origins of macroblocks that name no picture, as the Python package's {@code Damaged} has them. */
    private static final int UNMARKED = -1;

    private static final int SPATIAL = -2;

    private final PythonPool pool;
    private final PythonScript script;
    private final Methods starters;
    private final int lookAhead;
    /** By spec, and by whether it is for whole pictures. */
    private final Map<List<Object>, Concealer> repairers = new HashMap<>();

    /** The script's pickled state. It is kept here, so that any worker can take the next picture. */
    private NdArray state = new NdArray(NdArray.BYTES, 0);

    private @Nullable PythonWorker worker;
    private @Nullable InputException failure;
    private boolean repaired;

    PythonConcealer(PythonPool pool, PythonScript script, Methods starters, int lookAhead) {
        this.pool = pool;
        this.script = script;
        this.starters = starters;
        this.lookAhead = lookAhead;
    }

    @Override
    public int lookAhead() {
        return lookAhead;
    }

    @Override
    public void conceal(DamagedPicture damaged) {
        // Pictures that were under way when the script failed do not wait for it again.
        if (failure != null) {
            throw failure;
        }
        PictureCatalogue catalogue = PictureCatalogue.of(damaged);
        WorkerMessage request = request(damaged.picture(), catalogue);
        repaired = false;
        PythonWorker serving = pool.acquire(worker);
        worker = serving;
        WorkerMessage result;
        try {
            result = serving.call(script, request, question -> answer(question, damaged, catalogue));
        } catch (InputException e) {
            failure = e;
            throw e;
        } finally {
            pool.release(serving);
        }
        state = result.array("state");
        byte[] lost = request.array("lost").bytes();
        for (int address = 0; address < lost.length; address++) {
            if (lost[address] != 0) {
                paste(result, damaged.picture(), address);
                mark(result, damaged, catalogue, address);
            }
        }
    }

    private WorkerMessage request(DecodedPicture picture, PictureCatalogue catalogue) {
        WorkerMessage request = new WorkerMessage("conceal", PictureArrays.samples("", picture.samples()));
        request.arrays().put("lost", PictureArrays.lost(picture));
        request.arrays().put("state", state);
        JsonArray serials = new JsonArray();
        for (int number = 0; number < catalogue.size(); number++) {
            boolean finished = number > 0 && number < catalogue.decoded().size();
            serials.add(finished ? pool.serial(catalogue.picture(number)) : -1);
        }
        request.header().add("serials", serials);
        request.header().add("description", catalogue.description());
        return request;
    }

    private WorkerMessage answer(WorkerMessage question, DamagedPicture damaged, PictureCatalogue catalogue) {
        if (question.text("op").equals("fetch")) {
            int number = question.header().get("picture").getAsInt();
            DecodedPicture picture = catalogue.picture(number);
            return new WorkerMessage(
                    "answer",
                    question.text("part").equals("samples")
                            ? PictureArrays.samples("", picture.samples())
                            : PictureArrays.syntax("", picture, number == 0));
        }
        try {
            repair(question.text("method"), damaged);
            return new WorkerMessage(
                    "answer", PictureArrays.samples("", damaged.picture().samples()));
        } catch (InputException e) {
            WorkerMessage refusal = new WorkerMessage("answer", Map.of());
            refusal.header().addProperty("refusal", e.getMessage());
            return refusal;
        }
    }

    private void repair(String spec, DamagedPicture damaged) {
        if (repaired) {
            throw new InputException("this picture is repaired already, and repair works once");
        }
        DecodedPicture picture = damaged.picture();
        boolean whole = IntStream.range(0, picture.widthMbs() * picture.heightMbs())
                .noneMatch(address -> picture.status(address) == MacroblockStatus.RECEIVED);
        Concealer repairer = repairers.computeIfAbsent(List.of(spec, whole), key -> {
            Concealment method = starters.parse(spec);
            if (method.usesLostInformation()) {
                throw new InputException(spec + " uses lost information, which a script is not given");
            }
            if (method.newRestorer().isPresent()) {
                throw new InputException(spec + " is a second stage, and cannot repair one picture in the loop");
            }
            if (method.delay() > lookAhead) {
                throw new InputException(
                        spec + " looks ahead; add :lookahead=" + method.delay() + " to the python spec");
            }
            return whole ? method.newFrameConcealer() : method.newBlockConcealer();
        });
        repaired = true;
        repairer.conceal(damaged);
    }

    private static void paste(WorkerMessage result, DecodedPicture picture, int address) {
        for (int component = 0; component < PictureArrays.PLANES.size(); component++) {
            Plane plane = picture.samples().plane(component);
            byte[] source = result.array(PictureArrays.PLANES.get(component)).bytes();
            int side = component == 0 ? Grid.SIDE : Grid.SIDE / 2;
            int x = address % picture.widthMbs() * side;
            int top = address / picture.widthMbs() * side;
            for (int y = top; y < top + side; y++) {
                System.arraycopy(source, y * plane.width() + x, plane.samples(), plane.index(x, y), side);
            }
        }
    }

    private static void mark(WorkerMessage result, DamagedPicture damaged, PictureCatalogue catalogue, int address) {
        DecodedPicture picture = damaged.picture();
        int origin = result.array("origins").data().getShort(Short.BYTES * address);
        if (origin == UNMARKED || origin == SPATIAL) {
            damaged.markConcealed(address, origin == SPATIAL ? ConcealmentSource.SPATIAL : picture.source(address));
            return;
        }
        PictureId target = catalogue.id(origin);
        if (origin < catalogue.decoded().size()) {
            ByteBuffer motion = result.array("motion").data();
            int at = 2 * Short.BYTES * address;
            int vector = Mv.of(motion.getShort(at), motion.getShort(at + Short.BYTES));
            int x = address % picture.widthMbs() * Grid.SIDE;
            int y = address / picture.widthMbs() * Grid.SIDE;
            damaged.setMotion(0, x, y, Grid.SIDE, Grid.SIDE, target, vector);
        }
        damaged.markConcealed(
                address,
                target.view() == picture.id().view() ? ConcealmentSource.TEMPORAL : ConcealmentSource.INTER_VIEW);
    }

    @Override
    public void close() {
        repairers.values().forEach(Concealer::close);
    }

    @Override
    public boolean worksElsewhere() {
        return true;
    }
}
