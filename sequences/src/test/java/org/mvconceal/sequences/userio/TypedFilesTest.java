package org.mvconceal.sequences.userio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.InputException;

class TypedFilesTest {
    private static TomlFile toml(String text) {
        return TomlFile.parse(text.replace('|', '\n'), Path.of("dir/e.toml"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingAndLineEndGivesTheSameText(String encoding) {
        Charset charset = Charset.forName(encoding);
        for (String mark : encoding.contains("32") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
            if (charset.newEncoder().canEncode(mark)) {
                assertThat(TextFile.decode((mark + "café\r\n0\r1\n").getBytes(charset), "f"))
                        .isEqualTo("café\n0\n1\n");
            }
        }
    }

    @Test
    void binaryFilesAreRefused() {
        assertThatThrownBy(() -> TextFile.decode(new byte[] {'a', '\n', 1}, "f"))
                .hasMessageStartingWith("f:2: holds binary");
        assertThatThrownBy(() -> TextFile.decode(new byte[] {'P', 'K', 3, 4}, "f"))
                .hasMessageContaining("office document");
    }

    @Test
    void aSlipGetsTheNearestNameAndAnythingElseTheChoices() {
        List<String> methods = List.of("bma", "obma", "frame-copy");

        assertThat(Spelling.unknown("method", "obam", methods))
                .isEqualTo("unknown method 'obam'; did you mean 'obma'?");
        assertThat(Spelling.nearest("FrameCopy", methods)).contains("frame-copy");
        assertThat(Spelling.unknown("method", "magic", methods)).endsWith("use bma, obma or frame-copy");
    }

    @Test
    void tomlKeysMatchInAnyCaseAndOneValueIsAList() {
        TomlFile file = toml("QP = '28'|Loss_Views = 1|rate = 2|[[Sequence]]|path = 'a\\b.yuv'|[[Sequence]]");

        assertThat(file.integer("qp", 0, 51)).isEqualTo(28);
        assertThat(file.integers("loss-views", 0, 9)).containsExactly(1);
        assertThat(file.decimal("rate", 0, 9)).isEqualTo(2);
        TomlFile first = file.tables("sequence").get(0);
        assertThat(first.resolve("path", first.text("path"))).isEqualTo(Path.of("dir/a/b.yuv"));
        assertThatCode(file::rejectUnused).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "|qp = 99 @ e.toml:2: qp must be a whole number from 0 to 51, not '99'",
                "qp = 1|[rig]|spacng = 2 @ e.toml:3: unknown key 'spacng'; did you mean 'spacing'?",
                "pq = 1 @ e.toml:1: unknown key 'pq'; did you mean 'qp'?",
                "qp = 1|QP = 2 @ e.toml:2: 'QP' is given twice",
                "qp = 0,5 @ write a decimal with a point",
                "qp = high @ text goes in quotes",
                "[rig] @ the key 'qp' is missing",
            })
    void tomlErrorsNameTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> {
                    TomlFile file = toml(text);
                    file.integer("qp", 0, 51);
                    file.table("rig").has("spacing");
                    file.rejectUnused();
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
