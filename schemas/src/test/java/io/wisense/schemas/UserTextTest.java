package io.wisense.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UserTextTest {
  @Test
  void ordinaryNamesAreUnchanged() {
    assertThat(UserText.printable("Zimmer 3 – Süd 床")).isEqualTo("Zimmer 3 – Süd 床");
  }

  @Test
  void escapesAndLineBreaksBecomeVisible() {
    assertThat(UserText.printable("a\033[2J\nb" + (char) 0x202e))
        .isEqualTo("a\\u001b[2J\\u000ab\\u202e");
  }
}
