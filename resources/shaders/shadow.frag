#version 440
// Only depth is written.

void main() {}
