# apparent horizon 1/3
#
# column  1 = cctk_iteration
# column  2 = cctk_time
# column  3 = centroid_x
# column  4 = centroid_y
# column  5 = centroid_z
# column  6 = min radius
0	0	6	0	0	1
1	8	5.9	1.05	0	1
2	16	5.62	2.07	0	1
3	24	5.17	3.03	0	1
4	32	4.56	3.89	0	1
5	40	3.8	4.63	0	1
6	48	2.93	5.23	0	1
7	56	1.98	5.67	0	1
# apparent horizon 2/3
#
# column  1 = cctk_iteration
# column  2 = cctk_time
# column  3 = centroid_x
# column  4 = centroid_y
# column  5 = centroid_z
# column  6 = min radius
0	0	-6	-0	0	1
1	8	-5.9	-1.05	0	1
2	16	-5.62	-2.07	0	1
3	24	-5.17	-3.03	0	1
4	32	-4.56	-3.89	0	1
5	40	-3.8	-4.63	0	1
6	48	-2.93	-5.23	0	1
7	56	-1.98	-5.67	0	1
0	56	-1.98	-5.67	0	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1
1	64	-0.96	-5.94	0	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1
2	72	0.09	-6.02	0	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1	1
