package org.mvconceal.core.internal.sei;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.geometry.CameraPosition;

class CameraSeiTest {
    private static Map<Integer, CameraPosition> cameras(int count) {
        Map<Integer, CameraPosition> cameras = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            cameras.put(60 * i, new CameraPosition(0.1 * i, -i, 0));
        }
        return cameras;
    }

    @Test
    void positionsComeBackExactlyAndImitateNoStartCode() {
        for (int count = 1; count <= 16; count++) {
            byte[] nal = CameraSei.write(cameras(count));
            assertThat(CameraSei.read(nal)).contains(cameras(count));
            assertThat(nal).startsWith(6, 5).endsWith(0x80);
            for (int i = 2; i < nal.length; i++) {
                assertThat(nal[i - 2] == 0 && nal[i - 1] == 0 && (nal[i] & 0xFF) < 3)
                        .isFalse();
            }
        }
    }

    @Test
    void damageNeverYieldsOtherPositions() {
        byte[] nal = CameraSei.write(cameras(3));
        for (int i = 0; i < nal.length - 1; i++) {
            assertThat(CameraSei.read(Arrays.copyOf(nal, i))).isEmpty();
            byte[] damaged = nal.clone();
            damaged[i] ^= 0x11;
            assertThat(CameraSei.read(damaged)).isEmpty();
        }
    }
}
