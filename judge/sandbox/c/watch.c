/* Notes the files that a command tries to open and does not find, so that it can be given a hint.
 *
 * This guards nothing: every call is let through. Where the kernel or a container refuses the
 * listener, the command simply runs unwatched.
 */
#include "supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static char missing[8192];
static size_t missing_size;

int watch_install(void) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {sizeof steps / sizeof *steps, steps};
    int flags = SECCOMP_FILTER_FLAG_NEW_LISTENER;
    return syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &program);
}

void watch_reset(void) { missing_size = 0; }

const char *watch_missing(size_t *size) {
    *size = missing_size;
    return missing;
}

static void note_if_missing(pid_t pid, uint64_t address) {
    /* Every runtime probes these for files of its own. */
    static const char *const system_folders[] = {"/usr/", "/lib", "/etc/", "/proc/", "/sys/"};
    char memory_path[32], name[200] = {0};
    snprintf(memory_path, sizeof memory_path, "/proc/%d/mem", pid);
    int memory = open(memory_path, O_RDONLY | O_CLOEXEC);
    if (memory < 0) return;
    ssize_t size = pread(memory, name, sizeof name - 1, address);
    close(memory);
    for (size_t index = 0; index < sizeof system_folders / sizeof *system_folders; index++)
        if (!strncmp(name, system_folders[index], strlen(system_folders[index]))) return;
    struct stat file;
    size_t length = strlen(name) + 1;
    if (size <= 0 || !lstat(name, &file) || errno != ENOENT) return;
    if (missing_size + length > sizeof missing) return;
    memcpy(missing + missing_size, name, length);
    missing_size += length;
}

void watch_answer(int listener) {
    struct seccomp_notif call = {0};
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call)) return;
    if ((int)call.data.args[0] == AT_FDCWD) note_if_missing(call.pid, call.data.args[1]);
    struct seccomp_notif_resp answer = {.id = call.id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &answer);
}
