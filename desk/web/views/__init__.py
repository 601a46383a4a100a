"""What each role is shown. The views for members, the group and the public are built from allow-lists."""
