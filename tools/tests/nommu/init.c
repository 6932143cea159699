// SPDX-License-Identifier: GPL-2.0-only
/*
 * The only process of the guest without an MMU; built with the kernel's nolibc. Nothing
 * relocates it, so it holds no pointer in static data.
 */

#define SIZE (640 * 480)

static void check(int passed, const char *what)
{
	printf("%s - %s\n", passed ? "ok" : "not ok", what);
}

static int write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY, 0);
	int written = write(fd, text, strlen(text)) > 0;

	close(fd);
	return written;
}

static int lit_pixels(const unsigned char *vram)
{
	int count = 0;

	for (int i = 0; i < SIZE; i++)
		count += !!vram[i];
	return count;
}

static void use_screen(int fd)
{
	unsigned char *vram = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	char text[4] = {};

	check(vram == (void *)VRAM, "mmap() gives VRAM at its own address");
	if (vram != (void *)VRAM)
		return;

	write_file("/dev/tty1", "\033[?25l\033[H\033[2J");
	check(!lit_pixels(vram), "the console clears the screen");
	write_file("/dev/tty1", "text");
	check(lit_pixels(vram), "and draws text");

	memcpy(vram, "map", 3);
	check(read(fd, text, 3) == 3 && !strcmp(text, "map"), "read() sees what a mapping wrote");
	check(write(fd, "put", 3) == 3 && !memcmp(vram + 3, "put", 3), "and the other way round");
	check(mmap(NULL, 2 * VRAM_SIZE, PROT_READ, MAP_SHARED, fd, 0) == MAP_FAILED,
	      "a mapping past the end of VRAM is refused");

	check(write_file("/sys/bus/platform/drivers/ramdac-generic/unbind", "ramdac-generic"),
	      "the board can be unbound while it is mapped");
	check(read(fd, text, 1) < 0 && errno == ENODEV, "its device is then gone");
	check(!munmap(vram, SIZE) && !close(fd), "and can be unmapped and closed");
}

int main(void)
{
	mkdir("/sys", 0755);
	mount("sysfs", "/sys", "sysfs", 0, NULL);
	mount("devtmpfs", "/dev", "devtmpfs", 0, NULL);
	use_screen(open("/dev/fb0", O_RDWR, 0));
	printf("DONE\n");
	/* The panic that follows stops QEMU. */
	return 0;
}
