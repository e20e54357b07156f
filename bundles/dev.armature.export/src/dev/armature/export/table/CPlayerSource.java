package dev.armature.export.table;

/**
 * The fixed parts of a {@link CTableWriter}, in which {@code task_} and {@code TASK_} stand for the
 * prefix and {@code API} for the functions' linkage.
 *
 * <p>Time is counted in integers, since a float loses microseconds after 17 s. Straight lines join
 * the rows: unlike a spline, they can pass neither a joint's range nor its speed limit.
 */
final class CPlayerSource {
  static final String USAGE =
      """
       * C99 or C++, with no heap and no library. Call the player as often as you can:
       *
       *   task_player player;
       *   task_event event;
       *   float joints[TASK_JOINTS];
       *   int playing;
       *
       *   task_start(&player);
       *   do {
       *     playing = task_advance(&player, microseconds_since_last_call(), joints);
       *     move_servos(joints);
       *     while (task_next_event(&player, &event)) set_signal(event.signal, event.value);
       *   } while (playing);
       *
       * The values are the model's joints; servo zeros and directions are yours to apply.
      """;

  static final String LINKING =
      """
       *
       * To call it from another file, define TASK_DECLARE_ONLY there and include this one.
      """;

  static final String OPENING =
      """
      #ifndef TASK_INCLUDED
      #define TASK_INCLUDED

      #include <stdint.h>

      """;

  static final String DECLARATIONS =
      """
      typedef struct {
        uint32_t row; /* at whose time it is due */
        float value;  /* 1 or 0, or an amount in SI units */
        int32_t signal;
      } task_event;

      typedef struct {
        uint64_t time_us;
        uint32_t events_done;
      } task_player;

      #ifdef __cplusplus
      extern "C" {
      #endif

      /* The joints at a time since the start; after the end, those of the last row. */
      API void task_joints_at(uint64_t time_us, float joints[TASK_JOINTS]);

      /* Rewinds a player. */
      API void task_start(task_player *player);

      /* Lets time pass and gives the joints. Returns 0 once they are the last row's. */
      API int task_advance(task_player *player, uint32_t elapsed_us, float joints[TASK_JOINTS]);

      /* Gives the next event that is due, or returns 0. None is lost, however late the call. */
      API int task_next_event(task_player *player, task_event *event);

      /* The names in the program, in UTF-8. */
      API const char *task_joint_name(int index);
      API const char *task_signal_name(int index);

      #ifdef __cplusplus
      }
      #endif

      """;

  static final String MEMORY =
      """
      #ifndef TASK_DECLARE_ONLY

      #ifdef __AVR__ /* which would copy constants to RAM */
      #include <avr/pgmspace.h>
      #define TASK_ROM PROGMEM
      #define TASK_LOAD(to, from) memcpy_P(&(to), &(from), sizeof(to))
      #else
      #define TASK_ROM
      #define TASK_LOAD(to, from) ((to) = (from))
      #endif

      """;

  static final String FUNCTIONS =
      """
      /* The place in the table, in billionths of a row. */
      static inline uint64_t task_place(uint64_t time_us) {
        uint64_t end_us = TASK_DURATION_US;
        return time_us < end_us ? time_us * TASK_RATE_MILLIHERTZ : (TASK_ROWS - 1) * 1000000000ULL;
      }

      API void task_joints_at(uint64_t time_us, float joints[TASK_JOINTS]) {
        uint64_t place = task_place(time_us);
        uint32_t row = (uint32_t)(place / 1000000000UL);
        uint32_t next = row + 1 < TASK_ROWS ? row + 1 : row;
        float part = (float)(uint32_t)(place % 1000000000UL) * 1e-9f;
        int i;
        for (i = 0; i < TASK_JOINTS; i++) {
          float from, to;
          TASK_LOAD(from, task_rows[row][i]);
          TASK_LOAD(to, task_rows[next][i]);
          joints[i] = from + part * (to - from);
        }
      }

      API void task_start(task_player *player) {
        player->time_us = 0;
        player->events_done = 0;
      }

      API int task_advance(task_player *player, uint32_t elapsed_us, float joints[TASK_JOINTS]) {
        uint64_t end_us = TASK_DURATION_US;
        player->time_us += elapsed_us;
        task_joints_at(player->time_us, joints);
        return player->time_us < end_us;
      }

      API int task_next_event(task_player *player, task_event *event) {
        task_event next;
        TASK_LOAD(next, task_events[player->events_done]);
        if (next.row * 1000000000ULL > task_place(player->time_us)) return 0;
        player->events_done++;
        *event = next;
        return 1;
      }

      """;

  static final String CLOSING =
      """
      #endif /* TASK_DECLARE_ONLY */
      #endif /* TASK_INCLUDED */
      """;

  private CPlayerSource() {}
}
