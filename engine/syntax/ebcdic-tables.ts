// The characters of each single-byte EBCDIC code page, as IBM registers them.

/** Code page 037, byte by byte, as the Latin-1 code of each character. */
export const CP037_HEX = [
  '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
  '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
  '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
  '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
  'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
  'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
  '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
  '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
].join('');

/** Where each other page differs from 037: `byte:code point`, in hexadecimal. */
// prettier-ignore
export const DIFFERENCES_FROM_037: Record<number, string> = {
  37: '',
  273: '43:7b 4a:c4 4f:21 59:7e 5a:dc 5f:5e 63:5b 6a:f6 7c:a7 a1:df b0:a2 b5:40 ba:ac bb:7c c0:e4 cc:a6 d0:fc dc:7d e0:d6 ec:5c fc:5d',
  277: '47:7d 4a:23 4f:21 5a:a4 5b:c5 5f:5e 67:24 6a:f8 70:a6 7b:c6 7c:d8 80:40 9c:7b 9e:5b 9f:5d a1:fc b0:a2 ba:ac bb:7c c0:e6 d0:e5 dc:7e',
  278: '43:7b 47:7d 4a:a7 4f:21 51:60 5a:a4 5b:c5 5f:5e 63:23 67:24 6a:f6 79:e9 7b:c4 7c:d6 9f:5d a1:fc b0:a2 b5:5b ba:ac bb:7c c0:e4 cc:a6 d0:e5 dc:7e ec:40',
  280: '44:7b 48:5c 4a:b0 4f:21 51:5d 54:7d 58:7e 5a:e9 5f:5e 6a:f2 79:f9 7b:a3 7c:a7 90:5b a1:ec b0:a2 b1:23 b5:40 ba:ac bb:7c c0:e0 cd:a6 d0:e8 dd:60 e0:e7',
  284: '49:a6 4a:5b 5a:5d 69:23 6a:f1 7b:d1 a1:a8 b0:a2 ba:5e bb:21 bd:7e',
  285: '4a:24 5b:a3 a1:203e b0:a2 b1:5b ba:5e bc:7e',
  297: '44:40 48:5c 4a:b0 4f:21 51:7b 54:7d 5a:a7 5f:5e 6a:f9 79:b5 7b:a3 7c:e0 90:5b a0:60 a1:a8 b0:a2 b1:23 b5:5d ba:ac bb:7c bd:7e c0:e9 d0:e8 dd:a6 e0:e7',
  420: '42:651 43:fe7d 44:640 45:fffd 46:621 47:622 48:fe82 49:623 51:fe84 52:624 53:fffd 54:fffd 55:626 56:627 57:fe8e 58:628 59:fe91 62:629 63:62a 64:fe97 65:62b 66:fe9b 67:62c 68:fe9f 69:62d 70:fea3 71:62e 72:fea7 73:62f 74:630 75:631 76:632 77:633 78:feb3 79:60c 80:634 8a:feb7 8b:635 8c:febb 8d:636 8e:febf 8f:637 90:638 9a:639 9b:feca 9c:fecb 9d:fecc 9e:63a 9f:fece a0:fecf a1:f7 aa:fed0 ab:641 ac:fed3 ad:642 ae:fed7 af:643 b0:fedb b1:644 b2:fef5 b3:fef6 b4:fef7 b5:fef8 b6:fffd b7:fffd b8:fefb b9:fefc ba:fedf bb:645 bc:fee3 bd:646 be:fee7 bf:647 c0:61b cb:feeb cc:fffd cd:feec ce:fffd cf:648 d0:61f da:649 db:fef0 dc:64a dd:fef2 de:fef3 df:660 e0:d7 e1:fffd ea:661 eb:662 ec:fffd ed:663 ee:664 ef:665 fa:fffd fb:666 fc:667 fd:668 fe:669',
  424: '41:5d0 42:5d1 43:5d2 44:5d3 45:5d4 46:5d5 47:5d6 48:5d7 49:5d8 51:5d9 52:5da 53:5db 54:5dc 55:5dd 56:5de 57:5df 58:5e0 59:5e1 62:5e2 63:5e3 64:5e4 65:5e5 66:5e6 67:5e7 68:5e8 69:5e9 70:fffd 71:5ea 72:fffd 73:fffd 74:a0 75:fffd 76:fffd 77:fffd 78:21d4 80:fffd 8c:fffd 8d:fffd 8e:fffd 8f:fffd 9a:fffd 9b:fffd 9c:fffd 9e:fffd aa:fffd ab:fffd ac:fffd ad:fffd ae:fffd cb:fffd cc:fffd cd:fffd ce:fffd cf:fffd db:fffd dc:fffd dd:fffd de:fffd df:fffd eb:fffd ec:fffd ed:fffd ee:fffd ef:fffd fb:fffd fc:fffd fd:fffd fe:fffd',
  500: '4a:5b 4f:21 5a:5d 5f:5e b0:a2 ba:ac bb:7c',
  870: '44:163 46:103 47:10d 49:107 4a:5b 4f:21 52:119 54:16f 57:13e 58:13a 5a:5d 5f:5e 64:2dd 66:102 67:10c 69:106 6a:7c 70:2c7 72:118 74:16e 77:13d 78:139 80:2d8 8a:15b 8b:148 8c:111 8e:159 8f:15f 9a:142 9b:144 9c:161 9e:2db a0:105 aa:15a ab:147 ac:110 ae:158 af:15e b0:b7 b1:104 b2:17c b3:162 b4:17b b6:17e b7:17a b8:17d b9:179 ba:141 bb:143 bc:160 cd:155 cf:151 da:11a db:171 dd:165 df:11b ea:10f ed:154 ef:150 fa:10e fb:170 fd:164',
  871: '4a:fe 4f:21 5a:c6 5f:d6 79:f0 7c:d0 8c:60 8e:7b 9c:7d 9e:5d a1:f6 ac:40 ae:5b b0:a2 ba:ac bb:7c be:5c c0:de cc:7e d0:e6 e0:b4 ec:5e',
  875: '41:391 42:392 43:393 44:394 45:395 46:396 47:397 48:398 49:399 4a:5b 4f:21 51:39a 52:39b 53:39c 54:39d 55:39e 56:39f 57:3a0 58:3a1 59:3a3 5a:5d 5f:5e 62:3a4 63:3a5 64:3a6 65:3a7 66:3a8 67:3a9 68:3aa 69:3ab 6a:fffd 70:a8 71:386 72:388 73:389 74:2207 75:38a 76:38c 77:38e 78:38f 80:385 8a:3b1 8b:3b2 8c:3b3 8d:3b4 8e:3b5 8f:3b6 9a:3b7 9b:3b8 9c:3b9 9d:3ba 9e:3bb 9f:3bc a0:b4 aa:3bd ab:3be ac:3bf ad:3c0 ae:3c1 af:3c3 b0:a3 b1:3ac b2:3ad b3:3ae b4:3ca b5:3af b6:3cc b7:3cd b8:3cb b9:3ce ba:3c2 bb:3c4 bc:3c5 bd:3c6 be:3c7 bf:3c8 cb:3c9 cc:390 cd:3b0 ce:2018 cf:2015 da:b1 db:bd dc:fffd dd:b7 de:2019 df:a6 e1:fffd eb:a7 ec:fffd ed:fffd ee:ab ef:ac fb:a9 fc:fffd fd:fffd fe:bb',
  1025: '42:452 43:453 44:451 45:454 46:455 47:456 48:457 49:458 4a:5b 4f:21 51:459 52:45a 53:45b 54:45c 55:45e 56:45f 57:42a 58:2116 59:402 5a:5d 5f:5e 62:403 63:401 64:404 65:405 66:406 67:407 68:408 69:409 6a:7c 70:40a 71:40b 72:40c 73:ad 74:40e 75:40f 76:44e 77:430 78:431 80:446 8a:434 8b:435 8c:444 8d:433 8e:445 8f:438 90:439 9a:43a 9b:43b 9c:43c 9d:43d 9e:43e 9f:43f a0:44f aa:440 ab:441 ac:442 ad:443 ae:436 af:432 b0:44c b1:44b b2:437 b3:448 b4:44d b5:449 b6:447 b7:44a b8:42e b9:410 ba:411 bb:426 bc:414 bd:415 be:424 bf:413 ca:425 cb:418 cc:419 cd:41a ce:41b cf:41c da:41d db:41e dc:41f dd:42f de:420 df:421 e1:a7 ea:422 eb:423 ec:416 ed:412 ee:42c ef:42b fa:417 fb:428 fc:42d fd:429 fe:427',
  1026: '48:7b 4a:c7 4f:21 5a:11e 5b:130 5f:5e 68:5b 6a:15f 79:131 7b:d6 7c:15e 7f:dc 8c:7d 8d:60 8e:a6 9d:2db a1:f6 ac:5d ad:24 ae:40 b0:a2 ba:ac bb:7c bc:2014 c0:e7 cc:7e d0:11f dc:5c e0:fc ec:23 fc:22',
  1047: '5f:5e ad:5b b0:ac ba:dd bb:a8 bd:5d',
  1140: '9f:20ac',
  1141: '43:7b 4a:c4 4f:21 59:7e 5a:dc 5f:5e 63:5b 6a:f6 7c:a7 9f:20ac a1:df b0:a2 b5:40 ba:ac bb:7c c0:e4 cc:a6 d0:fc dc:7d e0:d6 ec:5c fc:5d',
  1142: '47:7d 4a:23 4f:21 5a:20ac 5b:c5 5f:5e 67:24 6a:f8 70:a6 7b:c6 7c:d8 80:40 9c:7b 9e:5b 9f:5d a1:fc b0:a2 ba:ac bb:7c c0:e6 d0:e5 dc:7e',
  1143: '43:7b 47:7d 4a:a7 4f:21 51:60 5a:20ac 5b:c5 5f:5e 63:23 67:24 6a:f6 71:5c 79:e9 7b:c4 7c:d6 9f:5d a1:fc b0:a2 b5:5b ba:ac bb:7c c0:e4 cc:a6 d0:e5 dc:7e e0:c9 ec:40',
  1144: '44:7b 48:5c 4a:b0 4f:21 51:5d 54:7d 58:7e 5a:e9 5f:5e 6a:f2 79:f9 7b:a3 7c:a7 90:5b 9f:20ac a1:ec b0:a2 b1:23 b5:40 ba:ac bb:7c c0:e0 cd:a6 d0:e8 dd:60 e0:e7',
  1145: '49:a6 4a:5b 5a:5d 69:23 6a:f1 7b:d1 9f:20ac a1:a8 b0:a2 ba:5e bb:21 bd:7e',
  1146: '4a:24 5b:a3 9f:20ac a1:af b0:a2 b1:5b ba:5e bc:7e',
  1147: '44:40 48:5c 4a:b0 4f:21 51:7b 54:7d 5a:a7 5f:5e 6a:f9 79:b5 7b:a3 7c:e0 90:5b 9f:20ac a0:60 a1:a8 b0:a2 b1:23 b5:5d ba:ac bb:7c bd:7e c0:e9 d0:e8 dd:a6 e0:e7',
  1148: '4a:5b 4f:21 5a:5d 5f:5e 9f:20ac b0:a2 ba:ac bb:7c',
  1149: '4a:de 4f:21 5a:c6 5f:d6 79:f0 7c:d0 8c:60 8e:7b 9c:7d 9e:5d 9f:20ac a1:f6 ac:40 ae:5b b0:a2 ba:ac bb:7c be:5c c0:fe cc:7e d0:e6 e0:b4 ec:5e',
};
