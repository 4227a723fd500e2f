/* Starts bubblewrap as an unprivileged user, for a judge that runs as root.
 *
 *     drop-root UID [CLOSED_FOLDER PATH]... -- COMMAND...
 *
 * The process limit does not bind root, so no sandbox may belong to it. But a toolchain may sit
 * under a folder, such as root's home, that the user cannot enter. In a mount namespace of our own,
 * each such folder is covered with an open, empty one, and each PATH is put back where it was.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

static void require(bool done, const char *action, const char *subject) {
    if (done) return;
    fprintf(stderr, "drop-root: cannot %s %s: %s\n", action, subject, strerror(errno));
    exit(1);
}

static void put_back(int original, char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = 0;
        mkdir(path, 0755);
    }
    struct stat file;
    require(!fstat(original, &file), "examine", path);
    if (S_ISDIR(file.st_mode)) mkdir(path, 0755);
    else mknod(path, S_IFREG | 0644, 0);
    char source[32];
    snprintf(source, sizeof source, "/proc/self/fd/%d", original);
    require(!mount(source, path, NULL, MS_BIND | MS_REC, NULL), "mount", path);
}

static void reveal(char **pairs, int count) {
    require(!unshare(CLONE_NEWNS), "make a mount namespace to reach", pairs[1]);
    require(!mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL), "detach the mounts of", "/");
    int originals[count];
    for (int index = 0; index < count; index++) {
        originals[index] = open(pairs[2 * index + 1], O_PATH | O_CLOEXEC);
        require(originals[index] >= 0, "open", pairs[2 * index + 1]);
    }
    /* The pairs are sorted, so those of one folder are together. */
    for (int index = 0; index < count; index++) {
        const char *closed = pairs[2 * index];
        if (index == 0 || strcmp(closed, pairs[2 * index - 2]))
            require(!mount("tmpfs", closed, "tmpfs", 0, "mode=755"), "cover", closed);
        put_back(originals[index], pairs[2 * index + 1]);
    }
}

int main(int count, char **arguments) {
    int separator = 2;
    while (separator < count && strcmp(arguments[separator], "--")) separator += 2;
    if (separator + 1 >= count) return 2;
    umask(022);
    if (separator > 2) reveal(arguments + 2, separator / 2 - 1);
    uid_t user = atoi(arguments[1]);
    require(!setgroups(0, NULL) && !setgid(user) && !setuid(user), "become user", arguments[1]);
    execv(arguments[separator + 1], arguments + separator + 1);
    require(false, "execute", arguments[separator + 1]);
}
