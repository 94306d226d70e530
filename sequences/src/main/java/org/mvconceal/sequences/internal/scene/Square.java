package org.mvconceal.sequences.internal.scene;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix3x3;

/** The set: a town square with houses and orange trees, where balls roll, crates spin and balloons drift. */
final class Square {
    private static final int[] WALLS = {0xF0C878, 0xB85C40, 0xF2E4CC, 0xE8A088, 0xA8C8C0};
    private static final int[] PAINTS = {0xE23C34, 0x2478C8, 0xF8B820, 0x2C9C68, 0x8C4CB0};
    private static final DMatrix3x3 UPRIGHT = Rotations.of(0, 0, 0);

    /** The ground is the plane y = 0. */
    final Texture ground;

    final Texture sky;

    private final Noise dice;
    private final Texture crate;
    private final Texture mosaic;
    private final List<Texture> gores = new ArrayList<>();
    private final List<Body> fixtures = new ArrayList<>();

    Square(Noise noise) {
        dice = noise.fork(0);
        ground = Materials.paving(noise.fork(1));
        sky = Materials.clouds(noise.fork(2));
        crate = Materials.crate(noise.fork(3));
        mosaic = Materials.mosaic(noise.fork(4));
        for (int i = 0; i < PAINTS.length; i++) {
            gores.add(Materials.gores(noise.fork(10 + i), PAINTS[i], PAINTS[(i + 1) % PAINTS.length]));
        }
        buildHouses(noise.fork(5));
        plantTrees(noise.fork(6));
    }

    private void buildHouses(Noise noise) {
        List<Texture> facades = new ArrayList<>();
        for (int i = 0; i < WALLS.length; i++) {
            facades.add(Materials.facade(noise.fork(i), WALLS[i], PAINTS[1 + i % 2 * 2], i == 1));
        }
        Texture tiles = Materials.roofTiles(noise);
        int firstFacade = (int) (noise.uniform(0, 0) * WALLS.length);
        for (int i = 0; i < 11; i++) {
            double tile = 3.6;
            double height = tile / 2 * (noise.uniform(i, 1) < 0.55 ? 2 : 3);
            Vector3 foot = new Vector3((i - 5) * (tile + 0.02), 0, 21 + 2 * noise.uniform(i, 2) - Math.abs(i - 5));
            Texture facade = facades.get((firstFacade + i) % WALLS.length);
            fixtures.add(standing(foot, tile, height, facade, tile));
            Vector3 eaves = foot.plus(new Vector3(0, -height, 0));
            Vector3 roof = new Vector3(tile / 2 - 0.01, 1.27, 1.27);
            fixtures.add(new Body.Box(eaves, roof, Rotations.of(0, Math.PI / 4, 0), tiles, 1.8));
        }
    }

    private void plantTrees(Noise noise) {
        Texture foliage = Materials.foliage(noise);
        Texture bark = Materials.bark(noise);
        for (int i = 0; i < 4; i++) {
            Vector3 foot = new Vector3((i - 1.5) * 4.4 + noise.uniform(i, 0) - 0.5, 0, 10.5 + 3 * noise.uniform(i, 1));
            fixtures.add(standing(foot, 0.9, 0.6, mosaic, 0.9));
            fixtures.add(standing(foot, 0.16, 2, bark, 0.5));
            for (int j = 0; j < 6; j++) {
                Noise clump = noise.fork(8 * i + j);
                Vector3 offset = new Vector3(0.55, -2.15 - 0.13 * j, 0).transformed(Rotations.of(2.4 * j + i, 0, 0));
                DMatrix3x3 turn = Rotations.of(6 * clump.uniform(0, 0), clump.uniform(1, 0), 0);
                fixtures.add(new Body.Ball(foot.plus(offset), 0.45 + 0.2 * clump.uniform(2, 0), turn, foliage, 0));
            }
        }
    }

    private static Body standing(Vector3 foot, double side, double height, Texture texture, double tile) {
        Vector3 extent = new Vector3(side / 2, height / 2, side / 2);
        return new Body.Box(foot.plus(new Vector3(0, -height / 2, 0)), extent, UPRIGHT, texture, tile);
    }

    /** Everything above the ground. All motion is periodic, so a clip may be of any length. */
    List<Body> bodiesAt(double seconds) {
        List<Body> bodies = new ArrayList<>(fixtures);
        for (int i = 0; i < 3; i++) {
            double radius = 0.36 + 0.07 * i;
            double x = (i - 1) * 0.9 + (1.1 + 0.5 * i) * swing(i, seconds, 0.9);
            double bounce = i == 1 ? 1.1 * Math.abs(swing(3, seconds, 2.6)) : 0;
            Vector3 centre = new Vector3(x, -radius - bounce, 4.5 + 2.2 * i);
            DMatrix3x3 roll = Rotations.product(Rotations.of(0, 0, x / radius), Rotations.of(i, 0.9, 0));
            bodies.add(new Body.Ball(centre, radius, roll, gores.get(i), 0.5));
        }
        for (int i = 0; i < 2; i++) {
            double side = 0.9 - 0.15 * i;
            double spin = 6 * dice.uniform(i, 5) + seconds * (0.7 - 1.6 * i);
            Vector3 centre = new Vector3(
                    (2 * i - 1) * (1.9 - 0.2 * i), -side / 2 - i * (1.2 + 0.2 * swing(4, seconds, 1.5)), 5.7 + 2.1 * i);
            Vector3 extent = new Vector3(side / 2, side / 2, side / 2);
            bodies.add(new Body.Box(
                    centre, extent, Rotations.of(spin, i * 0.6, i * spin / 2), i == 0 ? crate : mosaic, side));
        }
        for (int i = 0; i < 3; i++) {
            Vector3 centre = new Vector3(
                    (i - 1) * 2.4 + 1.2 * swing(5 + i, seconds, 0.5),
                    -2.7 - 0.3 * i + 0.35 * swing(8 + i, seconds, 1.1),
                    7 + 1.2 * i);
            DMatrix3x3 turn = Rotations.of(seconds * (0.8 - 0.7 * i), 0.15, 0.15 * swing(11 + i, seconds, 1.7));
            bodies.add(new Body.Ball(centre, 0.42, turn, gores.get(4 - i), 0.3));
            Vector3 basket = centre.plus(new Vector3(0, 0.55, 0).transformed(turn));
            bodies.add(new Body.Box(basket, new Vector3(0.09, 0.09, 0.09), turn, crate, 0.18));
        }
        return bodies;
    }

    /** The rig glides from side to side at eye height. */
    Vector3 rigPosition(double seconds) {
        return new Vector3(0.9 * swing(20, seconds, 0.45), -1.6, 0.5 * swing(21, seconds, 0.35));
    }

    DMatrix3x3 rigRotation(double seconds) {
        return Rotations.of(0.07 * swing(22, seconds, 0.6), 0.04 + 0.01 * swing(23, seconds, 1.3), 0);
    }

    /** A sine of about that many radians a second, with a seeded phase. */
    private double swing(int key, double seconds, double rate) {
        return StrictMath.sin(seconds * rate * (0.8 + 0.4 * dice.uniform(key, 0)) + 2 * Math.PI * dice.uniform(key, 1));
    }
}
