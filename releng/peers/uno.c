/*
 * An Arduino Uno in simavr, for the Firmata driver's tests:  uno FIRMWARE.hex
 * It runs as fast as it can until standard input ends. Pins are numbered as on the board.
 *
 *   standard input                      standard output
 *   byte N          to the UART         byte N           from the UART
 *   high P, low P   drives an input     high P CYCLE     an edge, at 16 cycles a microsecond
 *   reset                               low P CYCLE
 */
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_hex.h>

enum {
  HERTZ = 16000000,
  FIRST_PIN = 2,
  PINS = 20,
  /* One line is taken in this many cycles: a little slower than 57600 baud, so no queue fills. */
  CYCLES_PER_LINE = 3200,
};

static avr_t *chip;

static avr_irq_t *pin_line(int pin) {
  char port = pin < 8 ? 'D' : pin < 14 ? 'B' : 'C';
  return avr_io_getirq(chip, AVR_IOCTL_IOPORT_GETIRQ(port), pin < 14 ? pin % 8 : pin - 14);
}

static avr_irq_t *uart_line(int which) {
  return avr_io_getirq(chip, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void on_edge(avr_irq_t *line, uint32_t level, void *pin) {
  printf("%s %d %llu\n", level & 1 ? "high" : "low", (int)(intptr_t)pin,
         (unsigned long long)chip->cycle);
}

static void on_byte(avr_irq_t *line, uint32_t value, void *unused) {
  printf("byte %u\n", value & 255);
}

/* Left alone, simavr copies the UART to the console, and sleeps while the firmware polls it. */
static void quieten_uart(void) {
  uint32_t none = 0;
  avr_ioctl(chip, AVR_IOCTL_UART_SET_FLAGS('0'), &none);
}

/* Obeys a line if one is waiting. Returns 0 at the end of the input. */
static int take_line(void) {
  struct pollfd input = {.fd = 0, .events = POLLIN};
  char line[32];
  int number;
  if (poll(&input, 1, 0) <= 0) return 1;
  if (!fgets(line, sizeof line, stdin)) return 0;
  if (sscanf(line, "byte %d", &number) == 1) avr_raise_irq(uart_line(UART_IRQ_INPUT), number);
  if (sscanf(line, "high %d", &number) == 1) avr_raise_irq(pin_line(number), 1);
  if (sscanf(line, "low %d", &number) == 1) avr_raise_irq(pin_line(number), 0);
  if (strcmp(line, "reset\n") == 0) {
    avr_reset(chip);
    quieten_uart();
  }
  return 1;
}

int main(int count, char **arguments) {
  ihex_chunk_p chunks;
  int found = count == 2 ? read_ihex_chunks(arguments[1], &chunks) : 0;
  if (found <= 0) {
    fputs("usage: uno FIRMWARE.hex\n", stderr);
    return 2;
  }
  setvbuf(stdin, NULL, _IONBF, 0); /* so that poll sees every line that is unread */
  setvbuf(stdout, NULL, _IOLBF, 0);

  chip = avr_make_mcu_by_name("atmega328p");
  avr_init(chip);
  chip->frequency = HERTZ;
  for (int i = 0; i < found; i++) {
    avr_loadcode(chip, chunks[i].data, chunks[i].size, chunks[i].baseaddr);
  }
  quieten_uart();
  avr_irq_register_notify(uart_line(UART_IRQ_OUTPUT), on_byte, NULL);
  for (intptr_t pin = FIRST_PIN; pin < PINS; pin++) {
    avr_irq_register_notify(pin_line(pin), on_edge, (void *)pin);
  }

  while (take_line()) {
    for (avr_cycle_count_t from = chip->cycle; chip->cycle - from < CYCLES_PER_LINE;) {
      if (avr_run(chip) == cpu_Crashed) return 1;
    }
  }
  return 0;
}
