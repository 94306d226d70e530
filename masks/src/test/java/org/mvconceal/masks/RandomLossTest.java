package org.mvconceal.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvconceal.masks.RandomMask.Pattern;

class RandomLossTest {
    private static final Grid CIF = new Grid(22, 18);

    private static Site site(int frame) {
        return new Site(0, frame, frame);
    }

    @Test
    void theGeneratorGivesThePublishedSplitMix64Sequence() {
        SplitMix random = new SplitMix(1234567);
        assertThat(random.nextLong()).isEqualTo(6457827717110365317L);
        assertThat(random.nextLong()).isEqualTo(3203168211198807973L);
    }

    @ParameterizedTest
    @EnumSource(Pattern.class)
    void everyPatternMeetsItsRateAndNestsInAHigherOne(Pattern pattern) {
        int total = 0;
        for (int frame = 0; frame < 500; frame++) {
            BitSet low = new RandomMask(0.11, pattern, false).lost(7, site(frame), CIF);
            BitSet high = new RandomMask(0.22, pattern, false).lost(7, site(frame), CIF);
            total += high.cardinality();
            low.andNot(high);
            assertThat(low.cardinality()).isZero();
        }
        assertThat(total / (500.0 * CIF.size())).isCloseTo(0.22, within(0.003));
    }

    @Test
    void patternsHaveTheirShapes() {
        BitSet rows = new RandomMask(0.3, Pattern.ROWS, false).lost(1, site(1), CIF);
        assertThat(rows.stream())
                .allMatch(a -> rows.get(a / 22 * 22, a / 22 * 22 + 22).cardinality() == 22);
        BitSet checker = new RandomMask(0.5, Pattern.CHECKER, false).lost(1, site(1), CIF);
        assertThat(checker.stream())
                .hasSize(198)
                .noneMatch(a -> checker.get(a + 22) || a % 22 < 21 && checker.get(a + 1));
        BitSet blobs = new RandomMask(0.1, Pattern.BLOBS, false).lost(1, site(1), CIF);
        assertThat(blobs.stream()
                        .filter(a -> blobs.get(a + 1) || blobs.get(a + 22))
                        .count())
                .isGreaterThan(25);
    }

    @Test
    void aMaskChangesWithSeedViewAndFrameUnlessFixed() {
        MaskLoss loss = new RandomMask(0.2, Pattern.RANDOM, false);
        assertThat(List.of(
                        loss.lost(1, site(1), CIF),
                        loss.lost(2, site(1), CIF),
                        loss.lost(1, site(2), CIF),
                        loss.lost(1, new Site(1, 1, 1), CIF)))
                .doesNotHaveDuplicates();
        MaskLoss fixed = new RandomMask(0.2, Pattern.RANDOM, true);
        assertThat(fixed.lost(1, site(1), CIF)).isEqualTo(fixed.lost(1, new Site(3, 9, 9), CIF));
    }

    @Test
    void weightsSteerTheLossAndZeroWeightsAreSpared() {
        MaskLoss loss = new WeightedMask(0.25, (site, grid) -> new double[] {0, 1, 3, 0});
        int[] hits = new int[4];
        IntStream.range(0, 4000)
                .forEach(f -> loss.lost(1, site(f), new Grid(2, 2)).stream().forEach(a -> hits[a]++));
        assertThat(hits[0] + hits[3]).isZero();
        assertThat(hits[2]).isCloseTo(3000, within(100));
    }

    @Test
    void aBurstChannelHasItsRateAndMeanBurstLength() {
        Channel channel = new SliceLoss(0.1, 3).open(5);
        int lost = 0;
        int bursts = 0;
        boolean previous = false;
        for (int i = 0; i < 200_000; i++) {
            boolean dropped = channel.drops(site(i));
            lost += dropped ? 1 : 0;
            bursts += dropped && !previous ? 1 : 0;
            previous = dropped;
        }
        assertThat(lost / 200_000.0).isCloseTo(0.1, within(0.005));
        assertThat(lost / (double) bursts).isCloseTo(3, within(0.1));
        assertThatThrownBy(() -> new SliceLoss(0.9, 2)).hasMessageContaining("66%");
    }

    @Test
    void frameLossTakesAllSlicesOfAPictureAndTreatsViewsApart() {
        Channel channel = new FrameLoss(0.5, 0).open(1);
        int differing = 0;
        for (int frame = 0; frame < 200; frame++) {
            boolean dropped = channel.drops(site(frame));
            assertThat(channel.drops(site(frame))).isEqualTo(dropped);
            differing += channel.drops(new Site(1, frame, frame)) == dropped ? 0 : 1;
        }
        assertThat(differing).isBetween(75, 125);
    }

    @Test
    void bitErrorsComeAtTheirRate() {
        assertThat(new BitErrors(1e-3).open(1).bitErrors(2_000_000)).isSorted().hasSizeBetween(1850, 2150);
        assertThat(new BitErrors(0).open(1).bitErrors(1000)).isEmpty();
        assertThat(new BitErrors(1).open(1).bitErrors(3)).containsExactly(0, 1, 2);
    }

    @Test
    void theFirstAccessUnitIsSparedUnlessNamed() {
        Loss loss = new SliceLoss(0.1, 0);
        assertThat(Scope.DEFAULT.covers(loss, site(0))).isFalse();
        assertThat(Scope.DEFAULT.covers(new ListedFrames(Ranges.parse("0")), site(0)))
                .isTrue();
        assertThat(new Scope(null, Ranges.parse("0-3")).covers(loss, site(0))).isTrue();
        assertThat(new Scope(Ranges.parse("1-"), null).covers(loss, site(5))).isFalse();
    }
}
