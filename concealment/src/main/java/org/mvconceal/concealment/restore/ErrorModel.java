package org.mvconceal.concealment.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.sequences.Plane;

/** The linear map from the unknown coefficients of one plane to the errors of all pictures, and its adjoint. */
final class ErrorModel implements AutoCloseable {
    private final List<WindowPicture> pictures;
    private final int component;
    private final BlockShift shift;
    private final List<UnknownBlock> blocks = new ArrayList<>();

    /** The number of coefficients of a block. */
    private final int each;

    /** The pictures that loss reaches, references first. They have planes of errors until this is closed. */
    ErrorModel(List<WindowPicture> pictures, int component) {
        this.pictures = pictures;
        this.component = component;
        shift = new BlockShift(component);
        each = UnknownBlock.size(component);
        for (WindowPicture picture : pictures) {
            Plane plane = picture.picture.samples().plane(component);
            picture.error = new FloatPlane(plane.width(), plane.height());
            picture.gradient = new FloatPlane(plane.width(), plane.height());
            blocks.addAll(picture.unknowns.values());
        }
    }

    /** In the order of their coefficients. */
    List<UnknownBlock> blocks() {
        return blocks;
    }

    /** The blocks' coefficients in one array. */
    float[] coefficients() {
        float[] all = new float[each * blocks.size()];
        for (int i = 0; i < blocks.size(); i++) {
            System.arraycopy(blocks.get(i).coefficients[component], 0, all, each * i, each);
        }
        return all;
    }

    /** Writes each picture's error. */
    void forward(float[] coefficients) {
        forward(coefficients, false);
    }

    /** With {@code whole}, what has been taken off a shown picture is part of its error, and is handed on. */
    private void forward(float[] coefficients, boolean whole) {
        int at = 0;
        for (WindowPicture picture : pictures) {
            FloatPlane error = Objects.requireNonNull(picture.error);
            error.clear();
            if (whole && picture.isShown()) {
                error.setDifference(
                        picture.picture.samples().plane(component),
                        picture.uncorrected().plane(component));
            }
            for (Prediction block : picture.predictions) {
                block.forward(shift, component, error.values(), start(block, error), error.width());
            }
            for (UnknownBlock block : picture.unknowns.values()) {
                block.forward(coefficients, at, component, error);
                at += each;
            }
        }
    }

    /** Carries the pictures' gradients back to the coefficients, and clears them. */
    float[] adjoint() {
        float[] derivatives = new float[each * blocks.size()];
        int end = derivatives.length;
        for (int i = pictures.size() - 1; i >= 0; i--) {
            WindowPicture picture = pictures.get(i);
            FloatPlane gradient = Objects.requireNonNull(picture.gradient);
            end -= each * picture.unknowns.size();
            int at = end;
            for (UnknownBlock block : picture.unknowns.values()) {
                block.adjoint(gradient, component, derivatives, at);
                at += each;
            }
            for (Prediction block : picture.predictions) {
                block.adjoint(shift, component, gradient.values(), start(block, gradient), gradient.width());
            }
            gradient.clear();
        }
        return derivatives;
    }

    private int start(Prediction block, FloatPlane plane) {
        int scale = Math.min(1, component);
        return (block.y() >> scale) * plane.width() + (block.x() >> scale);
    }

    /** Gives the blocks these coefficients, and takes the errors that they stand for off the pictures. */
    void correct(float[] coefficients, PictureWindow window) {
        for (int i = 0; i < blocks.size(); i++) {
            System.arraycopy(coefficients, each * i, blocks.get(i).coefficients[component], 0, each);
        }
        forward(coefficients, true);
        window.inParallel(pictures.size(), i -> {
            WindowPicture picture = pictures.get(i);
            picture.setCorrected(
                    component,
                    Objects.requireNonNull(picture.error)
                            .takenOff(picture.picture.samples().plane(component)));
        });
    }

    @Override
    public void close() {
        for (WindowPicture picture : pictures) {
            picture.error = null;
            picture.gradient = null;
        }
    }
}
