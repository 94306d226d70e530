package org.mvconceal.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.BlockKernels;
import org.mvconceal.core.internal.dsp.EdgeFilter;
import org.mvconceal.core.internal.dsp.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel that has a vector version, beside its scalar one, under the launcher's limits on inlining. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-Dmvconceal.kernels=scalar",
            "-XX:InlineSmallCode=600",
            "-XX:FreqInlineSize=120",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=inline,*.VectorKernels::inline*"
        })
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final int STRIDE = 128;
    private static final int FROM = 4 * STRIDE + 9;

    @Param({"scalar", "vector"})
    public String kind = "";

    @Param("16")
    public int side;

    private final byte[] source = new byte[32 * STRIDE];
    private final Block block = Block.scratch();
    private final int[] coefficients = new int[64];
    private final EdgeFilter filter = new EdgeFilter();
    private BlockKernels kernels = Kernels.blocks();

    @Setup
    public void prepare() {
        List<BlockKernels> all = Kernels.all();
        kernels = all.get(kind.equals("vector") ? 1 : 0);
        Random random = new Random(1);
        for (int i = 0; i < source.length; i++) {
            source[i] = (byte) (100 + random.nextInt(60));
        }
        block.size(side, side);
        filter.select(36, 36);
    }

    @Benchmark
    public void horizontalHalf() {
        kernels.horizontalHalf(source, FROM, STRIDE, block);
    }

    @Benchmark
    public void verticalHalf() {
        kernels.verticalHalf(source, FROM, STRIDE, block);
    }

    @Benchmark
    public void centreHalf() {
        kernels.centreHalf(source, FROM, STRIDE, block);
    }

    @Benchmark
    public void chroma() {
        kernels.bilinear(source, FROM, STRIDE, 3, 5, block);
    }

    @Benchmark
    public void weightedMean() {
        kernels.mix(source, FROM, STRIDE, 21, block);
    }

    @Benchmark
    public int sad() {
        return kernels.sad(source, FROM, STRIDE, block);
    }

    @Benchmark
    public void transformColumns() {
        kernels.addColumns8x8(coefficients, source, FROM, STRIDE);
    }

    @Benchmark
    public void lumaEdge() {
        kernels.lumaEdge(filter, source, FROM, STRIDE, 0x0102_0102);
    }
}
