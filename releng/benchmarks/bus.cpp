// The far end of a pseudo-terminal, as a bus of ideal Feetech servos with the ids 1 to 6.
// It prints its port, and once its standard input closes, the monotonic time in nanoseconds at
// which each group of goal positions arrived. Being a process of its own, it sees Java's pauses.
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {
using Bytes = std::vector<unsigned char>;
constexpr int kServos = 6, kGoal = 42, kPosition = 56;
constexpr int kPing = 1, kRead = 2, kWrite = 3, kSyncRead = 0x82, kSyncWrite = 0x83;
unsigned char memory[256][512];
std::vector<long long> arrivals;

void reply(Bytes& out, int id, int address, int count) {
  if (id < 1 || id > kServos) return;
  size_t start = out.size();
  for (int byte : {0xFF, 0xFF, id, count + 2, 0}) out.push_back(byte);
  out.insert(out.end(), memory[id] + address, memory[id] + address + count);
  unsigned sum = 0;
  for (size_t i = start + 2; i < out.size(); i++) sum += out[i];
  out.push_back(~sum);
}

void store(int id, int address, const unsigned char* data, int count) {
  std::memcpy(memory[id] + address, data, count);
  std::memcpy(memory[id] + kPosition, memory[id] + kGoal, 2);
}

Bytes answer(const unsigned char* frame, long long now) {
  int id = frame[2], count = frame[3] - 2, instruction = frame[4];
  const unsigned char* p = frame + 5;
  Bytes out;
  if (instruction == kWrite) store(id, p[0], p + 1, count - 1);
  if (instruction == kPing || instruction == kWrite) reply(out, id, 0, 0);
  if (instruction == kRead) reply(out, id, p[0], p[1]);
  for (int i = 2; instruction == kSyncRead && i < count; i++) reply(out, p[i], p[0], p[1]);
  for (int i = 2; instruction == kSyncWrite && i < count; i += p[1] + 1) {
    store(p[i], p[0], p + i + 1, p[1]);
  }
  if (instruction == kSyncWrite && p[0] <= kGoal && kGoal < p[0] + p[1]) arrivals.push_back(now);
  return out;
}
}  // namespace

int main() {
  // Firmware 3.10, model 777, the whole turn allowed, and standing at 2048.
  for (auto& servo : memory) {
    servo[0] = 3, servo[1] = 10, servo[3] = 9, servo[4] = 3, servo[11] = 0xFF, servo[12] = 0x0F;
    servo[kGoal + 1] = servo[kPosition + 1] = 8;
  }
  int bus = posix_openpt(O_RDWR | O_NOCTTY);
  if (bus < 0 || grantpt(bus) || unlockpt(bus)) return 1;
  int port = open(ptsname(bus), O_RDWR | O_NOCTTY);  // kept open, or the bus would hang up
  termios mode;
  tcgetattr(port, &mode);
  cfmakeraw(&mode);
  tcsetattr(port, TCSANOW, &mode);
  std::printf("%s\n", ptsname(bus));
  std::fflush(stdout);

  Bytes in;
  pollfd sources[] = {{bus, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
  while (poll(sources, 2, -1) > 0 && sources[0].revents & POLLIN) {
    long long now = std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
    unsigned char chunk[4096];
    ssize_t size = read(bus, chunk, sizeof chunk);
    if (size <= 0) break;
    in.insert(in.end(), chunk, chunk + size);
    while (in.size() >= 4 && in.size() >= in[3] + 4u) {
      Bytes out = answer(in.data(), now);
      if (!out.empty() && write(bus, out.data(), out.size()) < 0) return 1;
      in.erase(in.begin(), in.begin() + in[3] + 4);
    }
  }
  for (long long time : arrivals) std::printf("%lld\n", time);
}
