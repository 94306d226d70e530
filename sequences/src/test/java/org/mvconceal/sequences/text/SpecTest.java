package org.mvconceal.sequences.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.InputException;

class SpecTest {
    private enum Refs {
        BOTH,
        INTER_VIEW
    }

    @Test
    void optionsAreReadInAnyCaseAndAbsentOnesFallBack() {
        Spec spec = Spec.parse("OBMA:Refs=Inter-View:fixed:weight=0,5:file=C:\\Masks\\a.png");

        assertThat(spec.name()).isEqualTo("obma");
        assertThat(spec.choice("refs", Refs.BOTH)).isEqualTo(Refs.INTER_VIEW);
        assertThat(spec.flag("fixed")).isTrue();
        assertThat(spec.decimal("weight", 1, 0, 1)).isEqualTo(0.5);
        assertThat(spec.text("file", "")).isEqualTo("C:\\Masks\\a.png");
        assertThat(spec.integer("range", 16, 0, 64)).isEqualTo(16);
        assertThatCode(spec::rejectUnused).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({
        "m:rnage=3, unknown option 'rnage'; did you mean 'range'?",
        "m:range=65, range must be a whole number from 0 to 64",
        "m:range, range needs a value",
        "m:range=1:RANGE=2, is given twice",
        "m:refs=bth, did you mean 'both'?",
        "range=3, a name must come first",
    })
    void mistakesNameTheCause(String text, String message) {
        assertThatThrownBy(() -> {
                    Spec spec = Spec.parse(text);
                    spec.integer("range", 16, 0, 64);
                    spec.choice("refs", Refs.BOTH);
                    spec.rejectUnused();
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
